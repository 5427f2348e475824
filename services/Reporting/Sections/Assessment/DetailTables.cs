using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>The tables by sex, season, area and year, and of the rarer kinds of data. A model has only those that it fills.</summary>
internal sealed class DetailTables(SectionData<AssessmentResult> data, ModelDetails details)
{
    private readonly IReadOnlyList<Warning> _warnings = data.WarningsOn(Estimate.All, "objective");

    public IEnumerable<OutputTable> All()
    {
        if (DetailFigures.AreNeeded(data.Result))
        {
            yield return new("assessment_curves", ["kind", "source", "sex", "first_year", "length", "age", "value"], Curves);
        }

        if (details.Series.Count > 0)
        {
            yield return new("assessment_parts", ["kind", "part", "year", "value"], Parts);
        }

        if (details.Measurements.Count > 0)
        {
            yield return new("assessment_measurements", ["source", "quantity", "time", "observed", "sd", "expected"], Measurements);
        }

        if (details.AgesAtLength.Count > 0)
        {
            string[] columns = ["source", "year", "sex", "length", "sample_size", "observed_mean_age", "expected_mean_age"];
            yield return new("assessment_ages_at_length", columns, AgesAtLength);
        }
    }

    private void Curves(TableRows rows)
    {
        foreach (var curve in details.Curves)
        {
            var (kind, sex) = (AssessmentNames.Key(curve.Kind), curve.Sex switch { 0 => "females", 1 => "males", _ => "both" });
            foreach (var (year, values) in curve.FirstYears.Zip(curve.Values))
            {
                foreach (var (i, value) in values.Index())
                {
                    rows.Text(kind).Text(curve.Source).Text(sex).Number(year);
                    rows.Number(curve.ByAge ? null : details.Lengths[i]).Number(curve.ByAge ? i : null).Number(value).End(_warnings);
                }
            }
        }
    }

    private void Parts(TableRows rows)
    {
        foreach (var series in details.Series)
        {
            foreach (var (year, value) in data.Result.Years().Zip(series.Values))
            {
                rows.Text(AssessmentNames.Key(series.Kind)).Text(series.Part).Number(year).Number(value).End(_warnings);
            }
        }
    }

    private void Measurements(TableRows rows)
    {
        foreach (var fit in details.Measurements)
        {
            for (var i = 0; i < fit.Times.Length; i++)
            {
                rows.Text(fit.Source).Text(AssessmentNames.Key(fit.Quantity)).Number(fit.Times[i]).Number(fit.Observed[i]);
                rows.Number(fit.Sds.Length > 0 ? fit.Sds[i] : null).Number(fit.Expected[i]).End(_warnings);
            }
        }
    }

    private void AgesAtLength(TableRows rows)
    {
        foreach (var fit in details.AgesAtLength)
        {
            for (var i = 0; i < fit.Years.Length; i++)
            {
                rows.Text(fit.Source).Number(fit.Years[i]).Text(AssessmentNames.Key(fit.Sexes[i])).Number(fit.Lengths[i]);
                rows.Number(fit.SampleSizes[i]).Number(fit.ObservedMeans[i]).Number(fit.ExpectedMeans[i]).End(_warnings);
            }
        }
    }
}
