using System.Text.Json.Nodes;
using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Optimization;

namespace Shoal.Numerics.Tests.Chains;

/// <param name="Reported">A draw as the reference lists it.</param>
internal sealed record Posterior(
    ISmoothObjective Density, double[] Start, double[] Lower, Func<double[], double[]> Reported)
{
    public double[] Upper { get; init; } = [.. Start.Select(_ => double.PositiveInfinity)];
}

/// <summary>Five models of posteriordb, each as a negative log density.</summary>
internal static class ReferencePosteriors
{
    private const double Free = double.NegativeInfinity;

    public static string FolderOf(string name) => Folders.Reference($"reference/posteriors/{name}");

    public static Posterior Named(string name)
    {
        var data = JsonNode.Parse(File.ReadAllText(Path.Combine(FolderOf(name), "data.json")))!;
        return name switch
        {
            "eight-schools" => EightSchools(Numbers(data["y"]), Numbers(data["sigma"]), isCentred: false),
            "kilpisjarvi" => Kilpisjarvi(data),
            "ar5" => Autoregression(Numbers(data["y"])),
            "garch" => Garch(Numbers(data["y"]), (double)data["sigma1"]!),
            _ => LynxAndHare(data),
        };
    }

    /// <summary>Its parameters are each school's effect, or its standard score, and then the mean and the SD.</summary>
    public static Posterior EightSchools(double[] effects, double[] errors, bool isCentred)
    {
        double[] start = [.. effects.Select(_ => 0.0), 0, 3];
        var x = new Tape().Input(start);
        var (own, mean, sd) = (x.Slice(0, 8), x[8], x[9]);
        var schools = isCentred ? Normal(own, mean, sd) : 0.5 * own.SumOfSquares();
        var fit = Normal(isCentred ? own : mean + sd * own, x.Tape.Constant(effects), x.Tape.Constant(errors));
        return new(
            new RecordedObjective(schools + fit + 0.5 * (mean / 5).Square() + Cauchy(sd, 5)),
            start,
            [.. start[..9].Select(_ => Free), 0],
            draw => [.. draw[..8].Select(each => isCentred ? each : draw[8] + draw[9] * each), draw[8], draw[9]]);
    }

    private static Posterior Kilpisjarvi(JsonNode data)
    {
        double[] start = [10, 0, 1];
        var x = new Tape().Input(start);
        Term Given(string name) => x.Tape.Constant(data[name] is JsonArray list ? Numbers(list) : [(double)data[name]!]);
        var priors = Normal(x[0], Given("pmualpha"), Given("psalpha")) + Normal(x[1], Given("pmubeta"), Given("psbeta"));
        var density = priors + Normal(Given("y"), x[0] + x[1] * Given("x"), x[2]);
        return new(new RecordedObjective(density), start, [Free, Free, 0], draw => draw);
    }

    private static Posterior Autoregression(double[] series)
    {
        double[] start = [0, 0, 0, 0, 0, 0, 1];
        var x = new Tape().Input(start);
        var lagged = Enumerable.Range(1, 5).Select(lag => x[lag] * x.Tape.Constant(series.AsSpan((5 - lag)..^lag)));
        var fit = Normal(x.Tape.Constant(series.AsSpan(5)), x[0] + lagged.Total(), x[6]);
        var density = fit + 0.5 * (x.Slice(0, 6) / 10).SumOfSquares() + Cauchy(x[6], 2.5);
        return new(new RecordedObjective(density), start, [.. start[..6].Select(_ => Free), 0], draw => draw);
    }

    /// <summary>The last parameter is beta1 as a share of 1 - alpha1, which is then a Jacobian.</summary>
    private static Posterior Garch(double[] series, double firstSd)
    {
        double[] start = [5, 1, 0.5, 0.5];
        var x = new Tape().Input(start);
        var (shocks, persistence) = (x[1] + x[2] * (x.Tape.Constant(series) - x[0]).Square(), x[3] * (1 - x[2]));
        List<Term> variances = [x.Tape.Constant(firstSd * firstSd)];
        while (variances.Count < series.Length)
        {
            variances.Add(shocks[variances.Count - 1] + persistence * variances[^1]);
        }

        var density = Normal(x.Tape.Constant(series), x[0], variances.Joined().Sqrt()) - (1 - x[2]).Log();
        return new(new RecordedObjective(density), start, [Free, 0, 0, 0], draw => [.. draw[..3], draw[3] * (1 - draw[2])])
        {
            Upper = [double.PositiveInfinity, double.PositiveInfinity, 1, 1],
        };
    }

    /// <summary>Runge and Kutta's fourth-order steps, in the logarithms of the two populations.</summary>
    private static Posterior LynxAndHare(JsonNode data)
    {
        const int StepsInYear = 3;
        const double Step = 1.0 / StepsInYear;
        double[] start = [0.5, 0.03, 0.8, 0.03, 30, 5, 0.3, 0.3];
        var x = new Tape().Input(start);
        var (tape, logFirst, logSd) = (x.Tape, x.Slice(4, 2).Log(), x.Slice(6, 2).Log());
        var (own, mutual) = (Term.Join(x[0], -x[2]), Term.Join(-x[1], x[3]));
        Term Growth(Term logs) => own + mutual * logs.Exp().Pick([1, 0]);
        Term Misfit(JsonNode? pelts, Term logs) => Normal(tape.Constant(Numbers(pelts)).Log(), logs, x.Slice(6, 2));

        var rates = Normal(x.Slice(0, 4), tape.Constant(1, 0.05, 1, 0.05), tape.Constant(0.5, 0.05, 0.5, 0.05));
        var lognormal = 0.5 * Term.Join(logFirst - Math.Log(10), logSd + 1).SumOfSquares() + (logFirst + logSd).Sum();
        var (density, now) = (rates + lognormal + Misfit(data["y_init"], logFirst), logFirst);
        foreach (var pelts in data["y"]!.AsArray())
        {
            for (var i = 0; i < StepsInYear; i++)
            {
                var first = Growth(now);
                var second = Growth(now + Step / 2 * first);
                var third = Growth(now + Step / 2 * second);
                now += Step / 6 * (first + 2 * (second + third) + Growth(now + Step * third));
            }

            density += Misfit(pelts, now);
        }

        return new(new RecordedObjective(density), start, new double[8], draw => draw);
    }

    private static Term Normal(Term values, Term mean, Term sd) =>
        0.5 * ((values - mean) / sd).SumOfSquares() + sd.Log().Repeat(values.Length).Sum();

    private static Term Cauchy(Term value, double scale) => (1 + (value / scale).Square()).Log();

    private static double[] Numbers(JsonNode? list) => [.. list!.AsArray().Select(each => (double)each!)];
}
