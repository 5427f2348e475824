using Shoal.Biology;
using Shoal.Contracts.Assessment;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>The refits. One that did not converge is left off, except from the jitter.</summary>
internal sealed class DiagnosticFigures(SectionData<AssessmentResult> data)
{
    private readonly AssessmentResult _result = data.Result;
    private readonly AssessmentDiagnostics _diagnostics = data.Result.Diagnostics;

    private Axis LastBiomass => new($"Biomass in {_result.Stock.LastYear}", data.Units.Catch) { FromZero = true };

    public Figure Jitter()
    {
        double[] excess = [.. _diagnostics.Jitter.Select(run => Math.Round(run.Objective - _result.Objective, 3))];
        var axis = new Axis("Objective above the fit's");
        return Figure.Of(
            "Jitter",
            "Where the search ended from each scattered start. Zero is the fit that is reported.",
            new("Run") { WholeNumbers = true },
            excess.All(value => Math.Abs(value) < 1) ? axis with { Min = -1, Max = 1 } : axis,
            [new Points([.. Enumerable.Range(1, excess.Length)], excess)]) with
        {
            PanelHeight = 150,
        };
    }

    public Figure Profile(LikelihoodProfile profile)
    {
        double[] Each(Func<RefitSummary, double> value) => [.. profile.Fits.Select(fit => fit.Converged ? value(fit) : double.NaN)];
        double[] AboveLowest(Func<RefitSummary, double> value)
        {
            var values = Each(value);
            var lowest = values.Where(double.IsFinite).DefaultIfEmpty().Min();
            return [.. values.Select(each => each - lowest)];
        }

        var parts = _result.Likelihood.DistinctBy(part => (part.Kind, part.Source))
            .Select(part => (
                Name: AssessmentNames.Label(part.Kind, part.Source),
                Change: AboveLowest(fit =>
                    fit.Likelihood.Where(each => each.Kind == part.Kind && each.Source == part.Source).Sum(each => each.Value * each.Weight))))
            .Where(part => part.Change.Any(change => change > 0.1))
            .OrderByDescending(part => _result.Ss3 is null ? 0 : part.Change.Max())
            .Take(_result.Ss3 is null ? int.MaxValue : 9)
            .Select((part, i) =>
                new Line(profile.Values, part.Change) { Name = part.Name, Colour = Palette.Series(i), Dash = (Dash)(i / 9 % 4), Width = 1.5 });
        var label = profile.Label();
        return new(
            $"Profile on {label}",
            "Each part of the objective above its own lowest value, leaving off those that hardly move. "
            + "Parts that are lowest in different places disagree.",
            new(AssessmentWords.Heading(label)),
            new("Change in objective") { FromZero = true },
            [
                new("Likelihood", [.. parts, new Line(profile.Values,
                    AboveLowest(fit => fit.Objective)) { Name = "Total", Colour = Palette.Ink, Width = 3, ShowPoints = true }]),
                new("Biomass", [new Line(profile.Values, Each(fit => fit.TotalBiomass[^1])) { ShowPoints = true }]) { Y = LastBiomass },
                new("Status", [new Line(profile.Values, Each(fit => fit.LastSprMature)) { ShowPoints = true },
                    ReferenceLine.AtY(new StatusNames(data).TargetSpr, "Target")])
                {
                    Y = StockFigures.SprAxis with { Title = $"{_result.SprLabel()} in {_result.Stock.LastYear}" },
                },
            ]);
    }

    public Figure Reweighting()
    {
        var biomass = _result.Last("total_biomass");
        var refits = _diagnostics.Reweightings.Where(refit => refit.Fit.Converged).ToList();
        var sources = refits.Select(refit => AssessmentNames.Label(refit.Kind, refit.Source)).Distinct().ToList();
        double[] limits = biomass is { Lower: { } lower, Upper: { } upper } ? [lower, upper] : [];
        return Figure.Of(
            "Data weights",
            "The stock when one source's weight is multiplied. The dotted lines are the fit's 95% interval.",
            LastBiomass with { FromZero = false },
            Axis.Of(sources),
            [
                ReferenceLine.AtX(biomass.Value, "The fit"),
                .. limits.Select(limit => ReferenceLine.AtX(limit) with { Dash = Dash.Dotted }),
                .. refits.GroupBy(refit => refit.Multiplier).Select((group, i) => new Points(
                    [.. group.Select(refit => refit.Fit.TotalBiomass[^1])],
                        [.. group.Select(refit => sources.IndexOf(AssessmentNames.Label(refit.Kind, refit.Source)))])
                {
                    Name = $"× {Format.Plain(group.Key)}",
                    Colour = Palette.Series(i),
                    Symbol = (Symbol)(i % 7),
                }),
            ]);
    }

    /// <summary>Alonzo et al. (2004), figures 6.19 and 6.20.</summary>
    public Figure ReweightedParts()
    {
        Panel Of(IGrouping<(LikelihoodKind Kind, string Source), Reweighting> source)
        {
            var fits = source.Select(refit => (refit.Multiplier, refit.Fit.Likelihood))
                .Append((Multiplier: 1.0, _result.Likelihood))
                .OrderBy(fit => fit.Multiplier)
                .ToList();
            bool IsOwn(LikelihoodPart part) => (part.Kind, part.Source) == source.Key;
            double Own(IEnumerable<LikelihoodPart> parts) => parts.Where(IsOwn).Sum(part => part.Value);
            double Rest(IEnumerable<LikelihoodPart> parts) => parts.Where(part => !IsOwn(part) && part.Weight > 0).Sum(part => part.Value * part.Weight);
            Line Change(Func<IEnumerable<LikelihoodPart>, double> sum, string name, string colour) =>
                new([.. fits.Select(fit => fit.Multiplier)], [.. fits.Select(fit => sum(fit.Likelihood) - sum(_result.Likelihood))])
                {
                    Name = name,
                    Colour = colour,
                    ShowPoints = true,
                };

            Layer[] layers = [Change(Own, "Its own part", Palette.Main), Change(Rest, "All other parts", Palette.Accent)];
            return new(AssessmentNames.Label(source.Key.Kind, source.Key.Source), layers);
        }

        var sources = _diagnostics.Reweightings.Where(refit => refit.Fit.Converged).GroupBy(refit => (refit.Kind, refit.Source)).ToList();
        return new(
            "Likelihood against data weights",
            "How the fit to one source, and to everything else, changes as that source's weight is multiplied. Where the "
            + $"other parts rise steeply, the source disagrees with them.{FitFigures.LeftOff(sources.Count)}",
            new("Weight multiplied by") { FromZero = true },
            new("Change in objective"),
            [.. sources.Take(FitFigures.MostPanels).Select(Of)])
        {
            PanelHeight = 150,
        };
    }

    public Figure LifeHistories()
    {
        List<(string Name, EquilibriumCurves Curves, string Colour)> sets =
        [
            ("The study's", _result.Curves, Palette.Ink),
            .. _diagnostics.LifeHistories.Where(set => set.Fit.Converged).Select((set, i) => (set.Name, set.Curves, Palette.Series(i))),
        ];
        Func<EquilibriumCurves, double[]>[] spr = [curves => curves.SprMature, curves => curves.SprFemale, curves => curves.SprMale];
        return new("Other life histories", "SPR at equilibrium, with the model refitted to each.", StockFigures.ExploitationAxis, StockFigures.SprAxis,
        [
            .. AssessmentWords.Parts(_result).Select((part, i) => new Panel(Format.Words(part),
            [
                .. sets.Select(set => new Line(set.Curves.Exploitation, spr[i](set.Curves)) { Name = set.Name, Colour = set.Colour }),
                ReferenceLine.AtY(_result.Model.TargetSpr, "Target"),
            ])),
        ]);
    }

    public Figure Retrospective()
    {
        var (first, last) = (_result.Stock.FirstYear, _result.Stock.LastYear);
        var axis = new Axis("Biomass", data.Units.Catch) { FromZero = true };
        var from = Math.Max(first, last - _diagnostics.Peels.Count - 10);
        Panel Of(string quantity, Func<RefitSummary, double[]> series) => new(Format.Words(quantity),
        [
            .. _result.Series(quantity).Since(from).Banded("All years", Palette.Ink),
            .. _diagnostics.Peels.Where(peel => peel.Fit.Converged).SelectMany((peel, i) => new Layer[]
            {
                new Line([.. Enumerable.Range(first, peel.LastYear - first + 1)],
                    series(peel.Fit)) { Name = $"To {peel.LastYear}", Colour = Palette.Series(i), Width = 1.5 },
                new Points([peel.LastYear], [series(peel.Fit)[^1]]) { Colour = Palette.Series(i) },
            }),
        ])
        {
            Y = quantity == "spawning_output" && new StatusNames(data).OutputUnit is null ? axis with { Title = "Spawning output", Unit = null } : null,
        };
        return new("Retrospective", "The model refitted with fewer years. End points that all lie on one side of the full fit are a sign of bias.",
            Axis.Year with { Min = from, Max = last + 0.5 }, axis,
            [Of("spawning_output", fit => fit.SpawningOutput), Of("total_biomass", fit => fit.TotalBiomass)]);
    }

    public Figure Hindcast()
    {
        var surveys = _diagnostics.Peels.Where(peel => peel.Fit.Converged).Reverse()
            .SelectMany(peel => peel.Forecasts.Select(forecast => (Year: peel.LastYear + 1.0, Of: forecast)))
            .GroupBy(each => each.Of.Survey);
        return new("Hindcast", "Each index as the model forecast it a year ahead, with that year's catch known.", Axis.Year,
            new("Index") { FromZero = true },
        [
            .. surveys.Take(FitFigures.MostPanels).Select(survey => new Panel(survey.Key,
            [
                new Line([.. survey.Select(each => each.Year)],
                    [.. survey.Select(each => each.Of.Observed)]) { Name = "Observed", Colour = Palette.Muted, ShowPoints = true },
                new Points([.. survey.Select(each => each.Year)],
                    [.. survey.Select(each => each.Of.Forecast)]) { Name = "Forecast", Colour = Palette.Accent, Symbol = Symbol.Diamond },
            ])),
        ])
        {
            PanelHeight = 180,
        };
    }
}
