% Serves the requests of ../harness/driver.js with Octave.
1;

function value = read_array(array)
  stream = fopen(array.file, 'r');
  if strcmp(array.kind, 'sparse')
    col_ptr = fread(stream, array.cols + 1, 'int32');
    i = fread(stream, array.nnz, 'int32') + 1;
    j = repelem((1:array.cols)', diff(col_ptr));
    value = sparse(i, j, fread(stream, array.nnz, 'double'), array.rows, array.cols);
  else
    value = fread(stream, [array.rows, array.cols], 'double');
  end
  fclose(stream);
end

% BLAS threads spin for a while after their work, which would slow the next turn.
function until_idle()
  for tries = 1:100
    start = cputime();
    pause(0.02);
    if cputime() - start < 0.002
      return;
    end
  end
end

function [seconds, result] = time_call(run, values, at_least)
  calls = 0;
  start = tic();
  do
    result = run(values{:});
    calls += 1;
    elapsed = toc(start);
  until elapsed >= at_least
  seconds = elapsed / calls;
  until_idle();
end

function send(reply)
  puts([jsonencode(reply), "\n"]);
  fflush(stdout);
end

% Empty at the end of input. fgetl would wait for the character after the line.
function line = receive()
  line = '';
  while ~isempty(next = fread(stdin, 1, 'char=>char')) && next ~= "\n"
    line(end + 1) = next;
  end
end

warning('off', 'all');
addpath(fullfile(fileparts(mfilename('fullpath')), '..', 'problems'));
send(struct('about', [version(), '; ', version('-blas')]));
while ~isempty(line = receive())
  request = jsondecode(line);
  reply = struct();
  try
    switch request.op
      case 'load'
        names = strjoin({request.inputs.name}, ', ');
        values = arrayfun(@read_array, request.inputs, 'UniformOutput', false);
      case 'time'
        run = str2func(['@(', names, ') ', request.call]);
        [reply.seconds, result] = time_call(run, values, request.seconds);
      case 'answer'
        stream = fopen(request.file, 'w');
        fwrite(stream, full(result), 'double');
        fclose(stream);
        [reply.rows, reply.cols] = size(result);
    end
  catch failure
    reply.error = failure.message;
  end
  send(reply);
end
