% The functions that ginv adds or mends, each called in its usual forms.
A=[4 1 2;1 5 3;2 3 9]; N=[1 2 3;4 5 7;2 -9 1]; R=[1 2;3 4;5 7]; b=[1;2;4]; C=N+1i*A; S=sparse(A);
x=[3 1 4 1 5 9 2 6];

hilb(3), invhilb(4), vander(b), vander(b,2), hankel(b), hankel(b,[4 7 8 9]), pascal(4)
pascal(3,1), pascal(3,2), pascal(4,2), wilkinson(4), hadamard(4), rosser, compan([2 4 6 8])

for n={'minij','lehmer','lotkin','parter','ris','kms','pei','triw','jordbloc','moler','grcar','frank','fiedler','cauchy','circul','kahan','poisson'}
disp(n{1}), disp(full(gallery(n{1},3))), end

gallery('frank',4,1), gallery('kms',3,.3), gallery('grcar',5,1)

spones(S), spfun(@exp,S), nzmax(S), isdiag(A), isdiag(eye(2)), issymmetric(A), issymmetric(N)
ishermitian(C*C'), issymmetric(N-N','skew'), issquare(R)

[r,p]=rref(magic(4)), rref([1 2 3;2 4 6]), subspace(R,b), normest(N), condest(N)
G=planerot([3;4]), givens(1,2), [c,s]=givens(1,1), cholupdate(chol(A),b)

[P,H]=hess(N)

[U,T]=schur(N); norm(U*T*U'-N)<1e-12, sort(diag(T)), [U,T]=schur(C); norm(U*T*U'-C)<1e-12
istriu(T)

sqrtm(A), sqrtm([1 2;-3 4]), sqrtm([1 1;0 1]), sqrtm(C), logm(A), logm([1 2;-3 4])
logm([1 1;0 1]), sylvester(A,N,N), svds(S,2)

full(ichol(gallery('poisson',2))), [L,U]=ilu(gallery('poisson',2)); full(L), full(U)
[y,f]=bicgstab(N,b,1e-12,10)

poly(N), poly([1 2i -2i]), roots([0 1 2 0]), abs(roots([1 2i 3]))+.5, polyder([1 2 3])
[q,d]=polyder([1 2],[1 3 4]), polyint([3 2 1]), polyvalm([1 2 3],A)

spline(1:8,x,[1.5 7.7 9]), spline(1:3,b,1.5), spline(1:2,[1 3],1.5)
spline([0 1 3 4],[0 1 4 2 3 1],2), spline(1:4,[1 4 9 7;2 3 1 0],[1.5 2.5 3.1])
pchip([1 2 4 7 8 9 11 15],x,[1.5 3 14]), pp=spline(1:4,[1 4 9 7]); pp.coefs

for m={'linear','nearest','previous','next','spline','pchip'}
disp(interp1(1:8,x,[1 1.5 2.25;8 3 7.9],m{1})), disp(interp1(1:3,N,[1.2 2],m{1})), end
interp1(x,2.5), interp1([3 1 2],b,1.5), interp1(1:8,x,9,'linear',0)
interp1(1:8,x,9,'linear','extrap')

interp2(N,1.5,2.2), interp2(1:3,1:3,N,[1.5 2],[1.1;2.5])
interp2(1:4,1:4,magic(4),1.5,2.5,'spline')

trapz(x), trapz(b,N), trapz(b,N,2), cumtrapz(x), cumtrapz(b,N), trapz(.5,x), trapz(1:3,b)
integral(@(t) exp(-t.^2),0,Inf), integral(@(t) [t t^2],0,1,'ArrayValued',true)
integral2(@(s,t) s.*t,0,1,0,2), quad('sin',0,1), quadl(@(t) t.^2,0,1)

filter([1 2],[2 .5],x), filter(1,[1 -.5],N), [y,z]=filter([1 2 3],1,b,[1;2]), filter([1 1i],1,x)
filter(2,1,b), filter(1,[1 .5],N,[],2), filter([1 1],1,3)

[h,w]=freqz([1 2],[1 .5],4), fft2(N), ifft2(fft2(N))+.5, filter2([1 2;3 4],N), sinc([0 .5])
hamming(4), blackman(5)+1, unwrap([0 3 -3 0 4]), detrend(x), detrend(N,0)
cplxpair([1+i 3 1-i -2i 2i])

[r,p]=corrcoef(N); r, p(2)
cov(C), cov(x), corr(N), corr(b,b.^2), zscore(N), quantile(x,[.1 .5]), prctile(N,[25 60])
prctile(x',30), range(x), mad(x), skewness(x), kurtosis(N), movmean(x,3), rescale(x)

[n,c]=hist(x,4), [n,c]=hist(x), hist(x,[1 4 7])+0, accumarray([1 1;2 2;1 1],b)
accumarray([1;3;1],b,[4 1],@max), accumarray([1;2;1],1)
accumarray([1 1;2 2;1 1],b,[2 2],[],0,true), accumarray([1;2;1],b,[],@(v){v})

deg2rad(30), gcd([12 -18],8), [g,u,v]=gcd(12,18), lcm(4,6), primes(20), isprime(0:9), factor(360)
perms(1:3), [n,d]=rat([pi -.75]), betaln(2,3), intmax('uint8'), polyarea([0 1 1],[0 0 1])
betainc([.2 .5],2,3), gammainc(2,3,'upper'), psi(2), betaincinv(.3,2,3)

flipdim(N,2), size(shiftdim(ones(1,1,3))), size(shiftdim(ones(2,3,4),1)), issorted(b)
issorted(x), setxor(x,1:3), orderfields(struct('b',1,'a',2))

fzero(@(t) t^2-2,[0 2]), fzero(@cos,1), fminbnd(@(t) (t-1.5)^2+1,0,4)
f=@(v) (1.5-v(1))^2+100*(v(2)-v(1)^2)^2;
round(100*fminsearch(f,[0 0],optimset('TolX',1e-8,'TolFun',1e-8,'MaxFunEvals',2000,'MaxIter',2000)))
round(100*fminunc(f,[0;0])), fsolve(@(v) [v(1)^2-2;v(1)*v(2)-1],[1;1])

[y,f,~,t]=glpk([10;6;4],[1 1 1;10 4 5;2 2 6],[100;600;300],[0;0;0],[],'UUU','CCC',-1);
round(y*1e3), f, round(t.lambda*1e3), t.status

validatestring('ap',{'apple','b'}), iscellstr({'a'}), isletter('a1'), f=inline('t^2+1'); f(2)
f=inline('a*b','a','b'); f(2,3)

strvcat('a','','bcd'), findstr('abab','b'), c={1,[1 2]}; celldisp(c), rats(.75)

csvwrite('t.csv',N/4); csvread('t.csv'), csvread('t.csv',1,1), dlmwrite('t.txt',N,'\t');
dlmread('t.txt'), dlmread('t.txt','\t',[0 1 1 2]), load('t.txt'), load t.csv; t
importdata('t.csv'), fileread('t.txt')

f=fopen('h.csv','w'); fprintf(f,'a,b\n1,2\n3,4.5\n'); fclose(f); csvread('h.csv')
csvread('h.csv',1,0), d=importdata('h.csv'); d.data, d.colheaders, f=fopen('h.csv');
c=textscan(f,'%f%f','Delimiter',',','HeaderLines',1); fclose(f); c{2}
[p,q]=textread('h.csv','%f,%f','headerlines',1)

f=fopen('k.txt','w'); fprintf(f,'1 a 2\n3 bb 4\n'); fclose(f); f=fopen('k.txt');
c=textscan(f,'%f %s %f'); frewind(f); l=fgetl(f), fclose(f); c{2}, c{3}

clear s; s.q=1; s.t='ab'; save('-v7','w.mat','A','S','s'); clear A S s; load w.mat; A, issparse(S), s
t=load('w.mat','A'); t.A, save('-ascii','a.txt','b'); load('a.txt')

y=arrayfun(@(t) t*1i,1:2), arrayfun(@(t) t>1,N), y=cellfun(@(t) t(1),{'ab','c'})
[p,q]=arrayfun(@(t) deal(t,2*t),1:2), y=arrayfun(@(t) t,[]), bsxfun(@times,C,b)
structfun(@(t) t*2,struct('a',1))

S=sparse(A); abs(-S), S.^2, full(max(S)), full(max(S(:))), full(mean(S,2)), s='abc'; s', [s;s]'

strcat({'a','b'},'c'), strcat(['a';'b'],'c'), strncmpi({'Ab','c'},'a',1)
regexprep({'ab'},'a','c'), bin2dec(['01';'11']), sind([30 45 180]), tand(45)

y=b ', y=[;1;;2], if x(1) [p,q]=size(x), end

clearvars -except b x; exist('A'), exist('b')

mod(2.1,0.1), rem([0.94 0.25],0.01), mod(5.5,2.5), cellfun(@disp,{1,'a'}), arrayfun(@(t) 2i*t,1:2)

f=fopen('r.csv','w'); fprintf(f,'1,2,a\n4\n'); fclose(f); csvread('r.csv')
