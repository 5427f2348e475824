using Shoal.Soak;
using Shoal.TestSupport;

using var scratch = new ScratchFolder();
int? count = args is [_, var text] && int.TryParse(text, out var given) && given > 0 ? given : null;
var trial = args switch
{
    { Length: > 1 } when count is null => null,
    ["kills", ..] => KillSoak.RunAsync(scratch, kills: count ?? 200),
    ["load", ..] => LoadTrial.RunAsync(scratch, count ?? 500),
    ["stops", ..] => StopTrial.RunAsync(scratch, rounds: count ?? 3),
    _ => null,
};
if (trial is null)
{
    Console.Error.WriteLine("Usage: kills [KILLS] | load [STUDIES] | stops [ROUNDS]");
    return 2;
}

var passed = await trial;
Console.WriteLine(passed ? "Passed." : "FAILED.");
return passed ? 0 : 1;
