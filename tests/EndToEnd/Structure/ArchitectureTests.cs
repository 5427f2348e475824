using System.Reflection;
using System.Xml.Linq;
using NetArchTest.Rules;
using Shoal.Contracts.Analyses;
using Shoal.Hosting;

namespace Shoal.EndToEnd.Tests.Structure;

public sealed class ArchitectureTests
{
    private static readonly string[] Services = ["Ingestion", "Estimation", "Simulation", "Reporting"];

    private static readonly string[] Plumbing =
        ["Shoal.Hosting", "MassTransit", "Dapper", "Microsoft.Data", "Microsoft.AspNetCore", "System.Net", "System.IO.File", "System.IO.Directory", "System.Console"];

    [Theory]
    [InlineData("shared/Numerics", "")]
    [InlineData("shared/Biology", "Numerics")]
    [InlineData("shared/Dynamics", "Numerics Biology")]
    [InlineData("shared/Estimators", "Numerics Biology Dynamics")]
    [InlineData("shared/Contracts", "Numerics Biology Estimators")]
    [InlineData("shared/Hosting", "Contracts")]
    [InlineData("services/Ingestion", "Hosting Numerics")]
    [InlineData("services/Estimation", "Hosting Numerics")]
    [InlineData("services/Simulation", "Hosting Numerics")]
    [InlineData("services/Reporting", "Hosting Numerics")]
    public void A_project_references_only_the_libraries_below_it(string project, string allowed) => Assert.Subset(
        allowed.Split(' ').Select(name => $"Shoal.{name}").ToHashSet(),
        XDocument.Load(Directory.GetFiles(Path.Combine(Folders.Root, project), "*.csproj").Single()).Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension((string)reference.Attribute("Include")!)).ToHashSet());

    /// <summary>A store is had only by its service's name, so a service that names no other opens no other's.</summary>
    [Fact]
    public void No_service_opens_the_store_of_another() => Assert.All(Services, service =>
    {
        var sources = Directory.GetFiles(Path.Combine(Folders.Root, "services", service), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText).ToList();
        string[] forbidden =
        [
            "new SqliteConnection", "new Store(", "IEnumerable<Store>",
            .. Services.Except([service]).SelectMany(other => new[] { $"KeyedServices(ServiceNames.{other})", $"Store>(ServiceNames.{other})", $"AddStore(ServiceNames.{other}" }),
        ];
        Assert.All(forbidden, text => Assert.DoesNotContain(sources, source => source.Contains(text, StringComparison.Ordinal)));
    });

    [Theory]
    [InlineData("Estimation", @"^Shoal\.Estimation\.")]
    [InlineData("Simulation", @"^Shoal\.Simulation\.")]
    [InlineData("Biology", "^Shoal")]
    [InlineData("Numerics", "^Shoal")]
    [InlineData("Dynamics", "^Shoal")]
    [InlineData("Estimators", "^Shoal")]
    [InlineData("Contracts", "^Shoal")]
    public void A_method_knows_no_bus_SQL_HTTP_or_file(string assembly, string namespaces)
    {
        var methods = Types.InAssembly(Load(assembly)).That().ResideInNamespaceMatching(namespaces);
        Assert.NotEmpty(methods.GetTypes());
        Assert.Empty(methods.ShouldNot().HaveDependencyOnAny([.. Plumbing, "System.Random"]).GetResult().FailingTypeNames ?? []);
    }

    [Fact]
    public void Every_named_analysis_has_a_stage_that_runs_it() => Assert.Equal(
        typeof(AnalysisNames).GetFields().Select(field => (string)field.GetRawConstantValue()!).Order(),
        Services.SelectMany(service => Discovery.All<IAnalysis>(Load(service))).Select(analysis => analysis.Name).Distinct().Order());

    private static Assembly Load(string name) => Assembly.Load($"Shoal.{name}");
}
