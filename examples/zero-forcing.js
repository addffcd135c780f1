// Zero-forcing in a MIMO receiver: 4 antennas send, 8 receive, and each of 1,200 subcarriers has a
// channel H of its own. The symbols x are recovered from y = H·x + noise as H†·y.
const { ComplexMatrix, lstsqStack, multiply } = require('ginv');

const [count, receivers, senders] = [1200, 8, 4];
const gaussian = () =>
  Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());

// Complex entries are two numbers each: the real part, then the imaginary part.
const channels = Float64Array.from({ length: 2 * count * receivers * senders }, gaussian);
const sent = Float64Array.from({ length: 2 * count * senders }, () => Math.sign(gaussian())); // QPSK

const received = new Float64Array(2 * count * receivers);
const member = (list, k, rows, cols) =>
  new ComplexMatrix(rows, cols, list.subarray(2 * rows * cols * k, 2 * rows * cols * (k + 1)));
for (let k = 0; k < count; k++) {
  const y = multiply(member(channels, k, receivers, senders), member(sent, k, senders, 1));
  received.set(
    y.data.map((part) => part + 0.05 * gaussian()),
    2 * receivers * k,
  );
}

const stack = { count, rows: receivers, cols: senders, data: channels, complex: true };
const { x } = lstsqStack(stack, received);

const wrong = x.filter((part, k) => Math.sign(part) !== sent[k]).length;
console.log(`${wrong} of ${sent.length} bits wrong`); // 0 of 9600 bits wrong
