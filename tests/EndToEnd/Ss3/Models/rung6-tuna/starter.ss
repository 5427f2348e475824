# Simulated: two areas with movement, two growth patterns, platoons and tags.
data.ss # data
control.ss # control
0 # start from the .par file
0 # screen
1 # report
0 # check-up
0 # trace
0 # cumulative report
0 # priors of fixed parameters count
1 # soft bounds
1 # data files to write
10 # last phase
0 # MCMC burn-in
1 # MCMC thinning
0 # jitter
-1 # first year with errors
-2 # last year with errors
0 # further years with errors
0.0001 # convergence
0 # retrospective
1 # first age of summary biomass
1 # depletion basis
1 # share of that basis
4 # SPR basis
1 # measure of F
0 # F basis
0 # MCMC detail
0 # unused
61 # seed
0 # benchmarks keep the first curve
3.30 # version
