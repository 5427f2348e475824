namespace Shoal.EndToEnd.Tests.Studies;

/// <summary>The invented studies in the Cases folder, whose truth is known.</summary>
internal static class AdviceCase
{
    public static async Task<RanStudy> RunAsync(string name, params (string From, string To)[] edits)
    {
        using var scratch = new ScratchFolder();
        foreach (var file in Directory.GetFiles(
            Path.Combine(Folders.Root, "tests", "EndToEnd", "Studies", "Cases", name)))
        {
            var text = edits.Aggregate(
                File.ReadAllText(file), (old, edit) => old.Replace(edit.From, edit.To, StringComparison.Ordinal));
            scratch.Write(Path.GetFileName(file), text);
        }

        return await RanStudy.OfAsync(scratch.Root);
    }
}
