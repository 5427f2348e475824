namespace Shoal.Ss3Corpus;

/// <param name="Allowed">The largest gap that counts as agreement.</param>
internal sealed record Comparison(string Label, double Ss3, double Shoal, double Allowed)
{
    public double Gap => Math.Abs(Shoal - Ss3);

    public double RelativeGap => Gap == 0 ? 0 : Gap / Math.Abs(Ss3);

    public bool Agrees => Gap <= Allowed;

    public override string ToString() => $"{Label} {Shoal:G7} against {Ss3:G7}";
}

internal enum Verdict
{
    Agrees,

    /// <summary>The objective and the spawning output agree, and so do MSY and the first OFL.</summary>
    OthersDiffer,

    AdviceDiffers,

    /// <summary>
    /// Stock Synthesis reports another fit than its search sees, and Shoal has the search's objective.
    /// </summary>
    AgreesWithSearch,

    FitDiffers,
    Ss3Stops,
}

/// <summary>Shoal's figures beside Stock Synthesis's, at the same parameters.</summary>
/// <param name="LastYear">Of the data.</param>
internal sealed record Agreement(Figures Ss3, Figures Shoal, int LastYear)
{
    private const double OfObjective = 0.01, OfSpawningOutput = 1e-4, OfMsy = 0.005, OfOfl = 0.01;

    /// <summary>Stock Synthesis stops its searches for an F after a fixed number of steps.</summary>
    private const double OfSearched = 1e-3;

    /// <summary>The total and every part. One that Stock Synthesis does not list is 0.</summary>
    public IEnumerable<Comparison> Objective =>
        from label in Figures.Parts.Prepend(Figures.Objective)
        let given = Ss3.GetValueOrDefault(label).Value
        select new Comparison(label, given, Own(label), Math.Max(OfObjective, HalfOfSixthDigit(given)));

    public IEnumerable<Comparison> Searched =>
        from label in Ss3.Keys.Intersect([Figures.Searched])
        select new Comparison(label, Ss3[label].Value, Own(label), OfObjective);

    /// <summary>Unfished, before the first year, and in every year of the data.</summary>
    public IEnumerable<Comparison> SpawningOutput => Ss3.Series("SSB")
        .Where(label => Figures.Split(label).Year <= LastYear)
        .Concat(["SSB_Virgin", "SSB_Initial"])
        .Select(label => Relative(label, OfSpawningOutput));

    /// <summary>MSY and the first OFL, where the model has them.</summary>
    public IEnumerable<Comparison> Advice => Ss3.Series("OFLCatch").Take(1).Prepend(Figures.Msy)
        .Where(label => Ss3.GetValueOrDefault(label).Value != 0)
        .Select(label => Relative(label, label == Figures.Msy ? OfMsy : OfOfl));

    /// <summary>Every other figure that both give: the other series, the benchmarks and the forecast.</summary>
    public IEnumerable<Comparison> Others => Ss3.Keys.Intersect(Shoal.Keys)
        .Except(Objective.Concat(Searched).Concat(SpawningOutput).Concat(Advice).Select(each => each.Label))
        .Select(label => Relative(label, OfSearched));

    public IEnumerable<Comparison> All =>
        Objective.Concat(Searched).Concat(SpawningOutput).Concat(Advice).Concat(Others);

    /// <summary>The widest gap of each quantity that differs.</summary>
    public IEnumerable<Comparison> Differences => All
        .Where(each => !each.Agrees)
        .GroupBy(each => Figures.Split(each.Label).Quantity, (_, years) => years.MaxBy(each => each.RelativeGap)!);

    /// <summary>Stock Synthesis's report is known to differ from what its search sees.</summary>
    public bool IsReportAstray { get; init; }

    public Verdict Verdict =>
        !Objective.Concat(SpawningOutput).All(each => each.Agrees)
            ? (IsReportAstray && Searched.Any(each => each.Agrees) ? Verdict.AgreesWithSearch : Verdict.FitDiffers)
        : !Advice.All(each => each.Agrees) ? Verdict.AdviceDiffers
        : !Others.Concat(Searched).All(each => each.Agrees) ? Verdict.OthersDiffer
        : Verdict.Agrees;

    public static Agreement Of(ModelFiles files, Figures ss3)
    {
        var reading = files.Read();
        var model = reading.Accepted.Model;
        return new(ss3, ShoalFigures.AtStart(model), model.Stock.Calendar.Years.Last)
        {
            IsReportAstray = ReportDiffersFromSearch(reading, ss3),
        };
    }

    /// <summary>The report counts the crash penalty again, and gives all settlements one spread of length.</summary>
    public static bool ReportDiffersFromSearch(Reading reading, Figures ss3) =>
        ss3.GetValueOrDefault("Crash_Pen").Value > 0
        || reading.Findings.Warnings.Any(warning => warning.Code == "ss3_spread_of_settlements");

    public override string ToString() => Differences.Any() ? string.Join("; ", Differences) : "agrees";

    private static double HalfOfSixthDigit(double value) =>
        5 * Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) - 6);

    private double Own(string label) => Shoal.TryGetValue(label, out var figure) ? figure.Value : double.NaN;

    private Comparison Relative(string label, double share)
    {
        var given = Ss3[label].Value;
        return new(label, given, Own(label), share * Math.Abs(given) + 1e-9);
    }
}
