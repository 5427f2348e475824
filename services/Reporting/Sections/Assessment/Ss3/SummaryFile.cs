using System.Text;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Ss3;
using Shoal.Dynamics.Parameters;
using Shoal.Estimators;
using Shoal.Estimators.Integrated.Results;
using Shoal.Reporting.Report;
using Q = Shoal.Estimators.Integrated.Results.StockQuantities;

namespace Shoal.Reporting.Sections.Assessment.Ss3;

/// <summary>ss_summary.sso, in Stock Synthesis's layout and under its labels. A missing SE is written as 0.</summary>
internal sealed class SummaryFile(SectionData<AssessmentResult> data)
{
    private readonly AssessmentResult _result = data.Result;
    private readonly Ss3Result _ss3 = data.Result.Ss3!;
    private readonly StringBuilder _text = new();

    public string Write()
    {
        // There is no date, so that the same run gives the same bytes.
        Line($"#V3.30.25.00;_written_by_Shoal{(data.Study.Simulated ? ";_simulated_data" : "")}");
        Line($"{_ss3.DataFile} #_DataFile");
        Line($"{_ss3.ControlFile} #_Control");
        Line("Run_Date: NA");
        Line($"Final_phase: {_ss3.Parameters.Max(parameter => parameter.Phase) ?? 0}  N_iterations: NA");
        WriteLikelihood();
        WriteParameters();
        WriteDerived();
        return _text.ToString();
    }

    private static string? HeadingOf(ParameterGroup group) => group switch
    {
        ParameterGroup.Biology => "BIOLOGY",
        ParameterGroup.Recruitment => "SPAWN_RECR",
        ParameterGroup.InitialF => "Init_F",
        ParameterGroup.FishingMortality => "F",
        ParameterGroup.Catchability or ParameterGroup.Selectivity => $"{group}",
        ParameterGroup.Tags => "Tag_Recapture",
        ParameterGroup.Deviation => "Parm_Dev",
        _ => null,
    };

    private void Line(string line) => _text.Append(line).Append('\n');

    private void WriteLikelihood()
    {
        Line("#_LIKELIHOOD");
        Line("Label logL*Lambda");
        Line($"TOTAL_LogL {_result.Objective:G9}");
        foreach (var kind in Enum.GetValues<LikelihoodKind>())
        {
            var parts = _result.Likelihood.Where(part => part.Kind == kind).ToList();
            if (parts.Count > 0 || kind is LikelihoodKind.Catch or >= LikelihoodKind.Recruitment)
            {
                Line($"{Ss3Labels.Of(kind)} {parts.Where(part => part.Weight != 0).Sum(part => part.Weight * part.Value):G9}");
            }

            if (kind == LikelihoodKind.InitialRegime)
            {
                var deviations = _ss3.Parameters.Where(each => each.Group is ParameterGroup.EarlyRecruitment or ParameterGroup.MainRecruitment);
                Line($"Sum_recdevs {deviations.Sum(each => each.Value):G9}");
            }
        }
    }

    private void WriteParameters()
    {
        Line("#_PARAMETERS");
        Line("#label value se active? range");
        foreach (var group in _ss3.Parameters.GroupBy(parameter => parameter.Group))
        {
            if (HeadingOf(group.Key) is { } heading)
            {
                Line($"#_{heading}");
            }

            foreach (var (name, _, value, error, phase, lower, upper) in group)
            {
                Line($"{name} {value:G9} {error ?? 0:G9} {(phase is null ? "Fix" : "Act")} {(value - lower) / (upper - lower + 1e-6):G6}");
            }
        }
    }

    private void WriteDerived()
    {
        var (ratios, first) = (_ss3.Ratios, _result.Stock.FirstYear);
        Line("#_Derived_Quantities");
        Line("#_Spawn_Bio");
        WriteHistory(Q.SpawningOutput);
        Line("#_Recruitment");
        WriteHistory(Q.Recruits);
        Line($"#_SPR Basis= {Ss3Labels.Of(ratios.Spr)}");
        WriteYears(Q.SprRatio, first);
        Line($"#_F Basis= {Ss3Labels.Of(ratios.F, _ss3.Summary.Measure)}");
        WriteYears(Q.FRatio, first);
        Line($"#_Depletion Basis= {100 * ratios.DepletionShare:G6}%*{Ss3Labels.Of(ratios.Depletion)}");
        WriteYears(Q.BRatio, ratios.Depletion == DepletionBasis.None ? int.MaxValue : first);
        Line("#_Mgmt_Quantity");
        foreach (var (quantity, label) in Ss3Labels.Benchmarks)
        {
            Write(_ss3.Targets is { Biomass: null } ? label.Replace("Btgt", "F01", StringComparison.Ordinal) : label, data.Find(Estimate.All, quantity));
        }

        var ahead = _result.Stock.LastYear + 1;
        WriteYears(Q.ForecastCatch, ahead);
        WriteYears(Q.Ofl, ahead);
        WriteYears(Q.ForecastLandings, ahead);
        Line("#_Extra_stdev");
        WriteHistory(Q.SummaryBiomass);
        Line("#_survey_stdev 0");
        Line("#_Biomass");
        WriteHistory(Q.TotalBiomass);

        // Stock Synthesis counts all that is caught up to the last year, and after it the forecast's dead catch.
        var totalCatch = Ss3Labels.ByYear[Q.EncounteredCatch];
        Line($"{totalCatch}_Virgin 0 0");
        WriteHistory(Q.EncounteredCatch);
        WriteYears(Q.ForecastCatch, ahead, totalCatch);
    }

    private void WriteHistory(string quantity)
    {
        Write($"{Ss3Labels.ByYear[quantity]}_Virgin", data.Find(Estimate.All, Q.At(Q.Unfished, quantity)));
        Write($"{Ss3Labels.ByYear[quantity]}_Initial", data.Find(Estimate.All, Q.At(Q.Initial, quantity)));
        WriteYears(quantity, _result.Stock.FirstYear);
    }

    private void WriteYears(string quantity, int from, string? label = null)
    {
        foreach (var estimate in _result.Derived.Where(each => (each.Group, each.Quantity) == (Estimate.All, quantity) && each.Year >= from))
        {
            Write($"{label ?? Ss3Labels.ByYear[quantity]}_{estimate.Year}", estimate);
        }
    }

    private void Write(string label, Estimate? estimate)
    {
        if (estimate is not null)
        {
            Line($"{label} {estimate.Value:G9} {estimate.StandardError ?? 0:G9}");
        }
    }
}
