using System.Collections.Concurrent;
using Shoal.Contracts.Analyses;
using Shoal.Hosting.Stages;

namespace Shoal.Hosting.Tests.Stages;

/// <summary>An analysis that squares the numbers up to Count, with each item behaving as Mode says.</summary>
/// <param name="Token">Tells one test's items from another's.</param>
internal sealed record Script(Guid Token, int Count, string Mode = "plain", string? Needs = null, int PaddingBytes = 0);

internal sealed record Square(double Value, byte[] Padding);

internal sealed class Squaring : LongWork<Script, int, Square>
{
    /// <summary>Each start of an item, in order.</summary>
    public static ConcurrentQueue<(Guid Token, int Item)> Starts { get; } = new();

    /// <summary>While a token is here, its items wait: all in the mode "long", and else all but five.</summary>
    public static ConcurrentDictionary<Guid, bool> Held { get; } = new();

    public static ConcurrentDictionary<Guid, bool> Interrupted { get; } = new();

    public static int StartsOf(Guid token, int? item = null) => Starts.Count(start => start.Token == token && (item is null || start.Item == item));

    public override Square Run(Script shared, int item, IProgress<double> progress, CancellationToken cancellation)
    {
        progress.Report(0.25);
        Starts.Enqueue((shared.Token, item));
        var isLate = Held.ContainsKey(shared.Token) && (shared.Mode == "long" || StartsOf(shared.Token) > 5);
        while (isLate && Held.ContainsKey(shared.Token))
        {
            if (cancellation.WaitHandle.WaitOne(10))
            {
                Interrupted[shared.Token] = true;
                cancellation.ThrowIfCancellationRequested();
            }
        }

        Thread.Sleep(shared.Mode == "slow" ? 20 : 0);
        return (shared.Mode, item) switch
        {
            ("broken", 2) => throw new InvalidOperationException("the disk is on fire"),
            ("flaky", 2) when StartsOf(shared.Token, 2) < 3 => throw new IOException("a passing fault"),
            ("refused", _) => throw new AnalysisException("Too few fish."),
            _ => new(item * item, new byte[shared.PaddingBytes]),
        };
    }
}

internal sealed class SumOfSquares(string name) : IAnalysis
{
    public string Name => name;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var script = context.Input<Script>();
        var start = script.Needs is null ? 0 : (await context.ResultOfAsync<double>(script.Needs))?.Result ?? -1;
        context.Warn(new(name, "all", "noted", "A doubt."));
        var squares = await context.MapAsync(new Squaring(), script, [.. Enumerable.Range(0, script.Count)]);

        // Weighted by position, so that results in the wrong order give another sum.
        var sum = start + squares.Select((square, index) => index * square.Value + square.Padding.Length).Sum();
        return new(sum, [new("all", null, "sum", sum)]);
    }
}

/// <summary>Stands in Estimation's place on the bus.</summary>
internal sealed class ScriptedStage() : Stage(StageWiring.Estimation)
{
    public override IReadOnlyList<IAnalysis> Analyses => [new SumOfSquares("first"), new SumOfSquares("second")];
}
