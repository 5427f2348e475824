using System.Text;
using System.Text.Json;
using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.LengthStatus;
using Shoal.Contracts.Projection;
using Shoal.Contracts.Versions;
using Shoal.Dynamics.Future;
using Shoal.Estimators.Assessment;
using Shoal.Hosting.Payloads;
using Shoal.Numerics.Differentiation;

namespace Shoal.Contracts.Tests;

public sealed class RecordVersionTests
{
    private static readonly string Shapes = Path.Combine(Folders.Root, "tests/Contracts/stored-shapes.txt");

    [Fact]
    public void Every_analysiss_input_and_result_has_a_version() => Assert.Subset(
        RecordVersions.Records.Select(type => type.Name).ToHashSet(),
        typeof(AnalysisNames).GetFields()
            .SelectMany(analysis => new[] { $"{analysis.Name}Input", $"{analysis.Name}Result" }).ToHashSet());

    /// <summary>SHOAL_UPDATE_SNAPSHOTS=1 writes the list anew, once this holds.</summary>
    [Fact]
    public void No_stored_property_is_lost_or_changed_without_a_new_version()
    {
        var today = RecordVersions.Records.ToDictionary(type => $"{type.Name} {RecordVersions.Current(type)}", ShapeOf);
        var recorded = File.ReadAllLines(Shapes).Select(line => line.Split(": ", 2))
            .ToLookup(line => line[0], line => line[1]);

        Assert.Empty(today.SelectMany(
            record => recorded[record.Key].Except(record.Value).Select(lost => $"{record.Key}: {lost}")));
        if (Environment.GetEnvironmentVariable("SHOAL_UPDATE_SNAPSHOTS") == "1")
        {
            File.WriteAllLines(
                Shapes, today.SelectMany(record => record.Value.Select(line => $"{record.Key}: {line}")));
            return;
        }

        Assert.All(today.Keys, version => Assert.True(recorded.Contains(version), $"{version} is not in {Shapes}."));
    }

    [Fact]
    public void An_assessment_result_of_version_1_is_upgraded()
    {
        var result = Decode<AssessmentResult>("""
            { "model": { "biology": { "linf": 80 }, "target_spr": 0.4, "recruitment_deviations": { "from": 1990, "to": 2000, "weight": 1 },
                         "fleets": [{ "name": "trawl", "catch": "AAAAAAAA8D8=", "in_numbers": true, "initial_catch": 3 }] },
              "solution": { "objective": 304.5 },
              "diagnostics": { "profiles": [{ "value": "r0" }, { "value": "growth_cv" }] } }
            """);

        Assert.Equal((304.5, 0.4, new YearRange(1990, 2000), null),
            (result.Objective, result.Model.TargetSpr, result.Model.RecruitmentDeviations, result.Model.Biology));
        Assert.True(result.Model.Fleets is [{ Name: "trawl", Catch: [1], InNumbers: true }]);
        Assert.Equal([BiologyField.UnfishedRecruits, BiologyField.GrowthCv],
            result.Diagnostics.Profiles.Select(profile => profile.Value));
    }

    [Fact]
    public void An_assessment_input_of_version_1_is_upgraded() => Assert.Equal(
        BiologyField.UnfishedRecruits,
        Decode<AssessmentInput>("""{ "diagnostics": { "profiles": [{ "value": "r0" }] } }""").Diagnostics.Profiles.Single().Value);

    [Fact]
    public void A_length_status_result_of_version_1_is_upgraded()
    {
        var stock = Decode<LengthStatusResult>("""
            { "stock": { "growth": { "linf": 80, "k": 0.2, "t0": -1 }, "linf_cv": 0.11, "natural_mortality": 0.3, "egg_exponent": 2.9,
                         "maturity": { "midpoint": 25, "slope": 1 }, "max_age": 50,
                         "sex_change": { "changed": { "midpoint": 36, "slope": 0.3 }, "direction": "male_to_female" } } }
            """).Stock;

        var change = new SexChange(new(36, 0.3), SexChangeDirection.MaleToFemale);
        var biology = new StockBiology(0.3, new(80, 0.2, -1), new(1, 2.9), new(25, 1), change) { GrowthCv = 0.11 };
        Assert.Equal(new(biology) { MaxAge = 50 }, stock);
    }

    [Fact]
    public void Starting_stocks_of_version_1_are_upgraded()
    {
        static string Packed(params double[] numbers) => Encoding.UTF8.GetString(Wire.Encode(numbers));
        var stock = $$"""
            { "first_year": 1999, "last_year": 2000, "next_numbers": {{Packed(0, 5, 9)}}, "natural_mortality": 0.2,
              "at_age": { "spawning_time": 0.5, "sex_change": "female_to_male", "weight": {{Packed(0, 1, 2)}},
                          "eggs": {{Packed(0, 1, 1)}}, "female_biomass": {{Packed(0, 1, 1)}},
                          "male_biomass": {{Packed(0, 0, 1)}}, "mature_female_share": {{Packed(0, 1, 0.5)}},
                          "mature_male_share": {{Packed(0, 0, 0.5)}} },
              "fleets": [{ "f": 0.25, "selectivity": {{Packed(0, 1, 0)}}, "selected_weight": {{Packed(0, 1, 0)}} },
                         { "f": 0.5, "selectivity": {{Packed(0, 0, 1)}}, "selected_weight": {{Packed(0, 0, 2)}} }],
              "recruitment": { "steepness": 0.7, "unfished_recruits": 10, "unfished_eggs": 45 },
              "recruitment_sigma": 0.6,
              "history": { "recruits": {{Packed(7, 8)}}, "catch": {{Packed(3, 4)}}, "f": {{Packed(0.1, 0.5)}} } }
            """;

        var stocks = Decode<StartingStocks>($$"""
            { "fit": {{stock}}, "max_f": 4, "draws": [{{stock}}], "warnings": [],
              "refits": [{ "stock": {{stock}}, "objective_change": 2 }] }
            """);

        var (frame, future) = (stocks.Frame, stocks.Fit.Future);
        Assert.Equal((4, 2, 2000), (frame.HighestRate, frame.Structure.PlusAge, frame.Calendar.Years.Last));
        Assert.Equal((0.5, new(0, 1, 1, -1, -1)), (frame.Calendar.Spawning.Delay, frame.Structure.Settlements[0]));
        Assert.True(future.AtAge is { Killed: [0, 0.5, 1], Caught: [0, 0.5, 2], Males: [0, 0, 0.5] });
        Assert.True(future.Recruitment is { Shape: [0.7], UnfishedOutput: [45], UnfishedRecruits: [10], Sd: [0.6] });
        Assert.True(stocks is { ChangesSex: true, Fit.Past: { LastF: 0.5, Catch: [3, 4] } });
        Assert.True(stocks.Refits is [{ ObjectiveChange: 2, Stock.NaturalMortality: 0.2 }]);
        Assert.True(stocks.Draws is [{ Fish: [0, 5, 9], PastRecruits: [7, 8] }]);

        // Its fish are followed as they were: the plus group gains the survivors of the last two ages.
        var tape = new Tape();
        var (terms, one) = (future.Select(values => tape.Constant(values)), tape.Constant(1));
        var next = FutureYear.Live(frame, terms, terms.Fish, new(one, 3 * one, FollowsCurve: false, one, one)).Next;
        Close.Relative(3 * Math.Exp(-0.2), next.Values[1], 1e-12);
        Close.Relative(5 * Math.Exp(-0.7) + 9 * Math.Exp(-1.2), next.Values[2], 1e-12);
    }

    [Fact]
    public void A_record_is_written_with_its_version_and_one_from_a_later_release_is_refused()
    {
        var written = Encoding.UTF8.GetString(Wire.Encode<object>(new AssessmentInput(1990, 2000, new(), 1, [], [])));

        Assert.StartsWith("""{"record_version":2,""", written, StringComparison.Ordinal);
        var refusal = Assert.Throws<JsonException>(() => Decode<AssessmentInput>("""{ "record_version": 99 }"""));
        Assert.Contains("Update Shoal", refusal.Message, StringComparison.Ordinal);
    }

    private static T Decode<T>(string json) => Wire.Decode<T>(Encoding.UTF8.GetBytes(json));

    /// <summary>A line for each record and enum inside this one, for each of its members.</summary>
    private static List<string> ShapeOf(Type record)
    {
        var (lines, seen) = (new List<string>(), new HashSet<Type>());
        void Visit(Type type)
        {
            Array.ForEach(type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments, Visit);
            if (type.IsArray || type.Namespace?.StartsWith("Shoal", StringComparison.Ordinal) != true
                || !seen.Add(type))
            {
                return;
            }

            RecordKinds.Of(type).ToList().ForEach(Visit);
            lines.AddRange(type.IsEnum ? Enum.GetNames(type).Select(name => $"{type.Name}.{name}") : []);
            foreach (var property in type.GetProperties().Where(property => property.SetMethod is not null))
            {
                lines.Add($"{type.Name}.{property.Name} {NameOf(property.PropertyType)}");
                Visit(property.PropertyType);
            }
        }

        Visit(record);
        return [.. lines.Order(StringComparer.Ordinal)];
    }

    private static string NameOf(Type type) =>
        type.IsGenericType
            ? $"{type.Name[..^2]}<{string.Join(", ", type.GenericTypeArguments.Select(NameOf))}>"
            : type.Name;
}
