# Simulated: reference points and a forecast.
1 # benchmarks
2 # MSY is the highest yield
0.45 # SPR target
0.4 # biomass target
0 0 0 0 -2 0 0 0 0 0 # years of biology, selectivity, fleets, settlement and the curve
1 # fleets share F as in those years
1 # the OFL is at the SPR target
4 # years
1 # unused F
0 0 -2 0 -999 0 # years of selectivity, fleets and recruits
0 # selectivity is their mean
1 # control rule
0.4 # upper threshold
0.1 # lower threshold
0.9 # buffer
3 3 0 1 1 # loops, first with deviations, recruitment, its multiplier, anchor
2040 # first year of caps
0 # implementation error
0 0 0 # rebuilder
1 # fleets share F as in their years
2 # limits are dead biomass
-9999 0 # no fleet caps
-9999 0 # no area caps
-9999 0 # no allocations
2 # given catches are dead
-9999 0 0 0 # end
999
