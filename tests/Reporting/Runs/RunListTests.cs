using Shoal.Hosting.Stores;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Tests.Runs;

public sealed class RunListTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly Store _store;
    private readonly RunStore _runs;

    public RunListTests()
    {
        _store = new("reporting", new() { DataFolder = _folder.Root, Disposable = true }, typeof(ReportingRole));
        _runs = new(_store);
    }

    public void Dispose()
    {
        _store.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void A_page_reads_no_run_outside_it()
    {
        var ids = Enumerable.Range(0, 6).Select(day => Add($"Day {day}", day)).ToList();
        _store.Write(transaction =>
            transaction.Execute("UPDATE runs SET state = x'00' WHERE id = @id", new { id = ids[5] }));

        Assert.Equal(["Day 3", "Day 2"], Titles(_runs.List(offset: 2, limit: 2)));
        Assert.Equal(["Day 1"], Titles(_runs.List("day 1")));
    }

    [Theory]
    [InlineData("ÅLESUND", "Cod off Ålesund", "ålesund ling")]
    [InlineData("%", "40% rule")]
    [InlineData("_")]
    public void A_search_ignores_case_in_any_alphabet_and_has_no_wildcards(string search, params string[] expected)
    {
        Add("ålesund ling", 1);
        Add("40% rule", 2);
        Add("Cod off Ålesund", 3);
        Assert.Equal(expected, Titles(_runs.List(search)));
    }

    [Fact]
    public void Pages_of_runs_from_one_instant_neither_repeat_nor_skip_nor_count_a_deleted_run()
    {
        var ids = Enumerable.Range(0, 7).Select(index => Add($"{index}", day: 0)).ToList();
        _runs.Delete(ids[5]);
        var pages = Enumerable.Range(0, 3).SelectMany(page => _runs.List(offset: 2 * page, limit: 2));
        Assert.Equal(["6", "4", "3", "2", "1", "0"], Titles(pages));
    }

    private static IEnumerable<string> Titles(IEnumerable<RunState> runs) => runs.Select(run => run.Title);

    private Guid Add(string title, int day) =>
        _runs.Accept(Guid.NewGuid(), new(title, false, [], DateTimeOffset.UnixEpoch.AddDays(day), "hash", null))!.Id;
}
