using System.Reflection;
using Shoal.EndToEnd.Tests.Api;
using Shoal.EndToEnd.Tests.Studies;
using Shoal.Hosting.Messaging;
using Shoal.Ingestion.Studies;

namespace Shoal.EndToEnd.Tests.Contract;

/// <summary>What users write programs against. A snapshot may gain lines, and may never lose or change one.</summary>
public sealed class ContractTests
{
    [Fact]
    public async Task The_commands_and_flags()
    {
        string[][] commands = [[], ["run"], ["check"], ["new"], ["serve"], ["import", "ss3"], ["backup"], ["restore"]];
        var helps = await Task.WhenAll(commands.Select(command => Processes.RunAsync(Processes.Shoal, [.. command, "--help"])));
        Snapshot.Match("help.txt", string.Concat(helps.Select(help => help.EnsureSuccess().Output)));
    }

    [Fact]
    public void The_study_schema() => Snapshot.MatchFile("docs/study.schema.json", StudySchema.Json());

    [Fact]
    public void The_reference_of_study_keys() => Snapshot.MatchFile("docs/study-keys.md", StudyReference.Markdown());

    [Fact]
    public async Task The_routes()
    {
        await using var server = new ServerFixture();
        await server.InitializeAsync();
        Snapshot.Match("openapi.json", await server.Api.Http.GetStringAsync("/openapi/v1.json", TestContext.Current.CancellationToken));
    }

    [Fact]
    public void The_messages_and_their_queues()
    {
        var lines = Queues.ByMessage.Select(route => $"{route.Key.FullName} -> {string.Join(", ", route.Value)}").ToList();
        var records = new List<Type>(Queues.ByMessage.Keys);
        for (var index = 0; index < records.Count; index++)
        {
            lines.Add("");
            foreach (var property in records[index].GetProperties().OrderBy(property => property.Name, StringComparer.Ordinal))
            {
                var optional = new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
                lines.Add($"{records[index].Name}.{property.Name}: {NameOf(property.PropertyType)}{(optional ? "?" : "")}");
                records.AddRange(property.PropertyType.GenericTypeArguments.Append(property.PropertyType)
                    .Where(type => type.Namespace!.StartsWith("Shoal", StringComparison.Ordinal) && !records.Contains(type)).ToList());
            }
        }

        Snapshot.Match("messages.txt", string.Join('\n', lines));
    }

    [Fact]
    public async Task The_tables_columns_and_the_quantities_of_every_example()
    {
        List<RanStudy> runs = [];

        // The paper's study keeps the columns of format 1 under watch.
        foreach (var example in ExampleRuns.Names.Append("sheephead-sites/paper.yaml"))
        {
            runs.Add(await ExampleRuns.OfAsync(example));
        }

        Snapshot.MatchColumns("tables.txt", runs);
    }

    private static string NameOf(Type type) => type.IsGenericType ? $"{NameOf(type.GenericTypeArguments[0])}{(type.IsValueType ? "" : "[]")}" : type.Name;
}
