"""The two slopes as OpenTURNS's symbolic functions."""

import openturns as ot

BLOCK = 100_000

_PLANE = """
var p := 35 * pi_ / 180; var f := 50 * pi_ / 180;
var A := (60 - z) / sin(p);
var W := 0.5 * 26 * 3600 * ((1 - (z / 60)^2) / tan(p) - 1 / tan(f));
var zw := fill * z; var U := 5 * zw * A; var V := 5 * zw^2;
F := (c * A + (W * (cos(p) - kh * sin(p)) - U - V * sin(p)) * tan(phi * pi_ / 180))
     / (W * (sin(p) + kh * cos(p)) + V * cos(p));
"""

# Low and Einstein's closed form, with all four modes.
_WEDGE = """
var r := pi_ / 180; var p1 := dip1 * r; var p2 := dip2 * r;
var e1 := (180 - dir1) * r; var e2 := (dir2 - 180) * r;
var st := sin(e1 + e2); var ct := cos(e1 + e2);
var s1 := sin(p1); var s2 := sin(p2); var c1 := cos(p1); var c2 := cos(p2);
var se1 := sin(e1); var se2 := sin(e2);
var Z := s1 * s2 * ct + c1 * c2; var s := sqrt(1 - Z^2);
var gap := (st * s1 * s2)^2 * ((se1 * c2 / s2 + se2 * c1 / s1) / st - 1 / tan(70 * r));
var b1 := s * se2 * s2 / gap; var b2 := s * se1 * s1 / gap;
var n1 := (s2 * c1 / s1 - c2 * ct) / (s * st) - b1 * gw * 10 / 26;
var n2 := (s1 * c2 / s2 - c1 * ct) / (s * st) - b2 * gw * 10 / 26;
var k := 3 * c / (26 * 16);
F := if(n1 > 0 and n2 > 0, (n1 + n2) * mu + (b1 + b2) * k,
     if(n2 <= 0 and n1 + n2 * Z > 0, ((n1 + n2 * Z) * mu + b1 * k) / sqrt(1 + (n2 * s)^2),
     if(n1 <= 0 and n2 + n1 * Z > 0, ((n2 + n1 * Z) * mu + b2 * k) / sqrt(1 + (n1 * s)^2), 0)));
"""


def _distribution(variable):
    if variable.distribution == "exponential":
        return ot.TruncatedDistribution(ot.Exponential(1 / variable.scale), ot.Interval(variable.min, variable.max))
    if variable.min is None:
        return ot.Normal(variable.mean, variable.sd)
    return ot.TruncatedNormal(variable.mean, variable.sd, variable.min, variable.max)


def probability_of_failure(project, samples):
    function = ot.SymbolicFunction(list(project.variables), ["F"], _PLANE if project.slope.kind == "plane" else _WEDGE)
    inputs = ot.RandomVector(ot.JointDistribution([_distribution(each) for each in project.variables.values()]))
    failure = ot.ThresholdEvent(ot.CompositeRandomVector(function, inputs), ot.Less(), 1.0)
    run = ot.ProbabilitySimulationAlgorithm(failure, ot.MonteCarloExperiment())
    run.setBlockSize(BLOCK)
    run.setMaximumOuterSampling(samples // BLOCK)
    run.setMaximumCoefficientOfVariation(0)
    run.run()
    return run.getResult().getProbabilityEstimate()
