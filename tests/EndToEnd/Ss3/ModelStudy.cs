using Shoal.Ss3Corpus;

namespace Shoal.EndToEnd.Tests.Ss3;

internal static class ModelStudy
{
    /// <summary>A copy of a small model, with a study file beside it.</summary>
    /// <param name="analyses">The keys under `analyses`, in YAML's flow style.</param>
    public static ScratchFolder Of(string model, string analyses)
    {
        var folder = new ScratchFolder();
        SmallModels.Files(model).WriteTo(folder.Root);
        folder.Write("study.yaml", $$"""
            format: 2
            title: {{model}}
            simulated: true
            analyses: { {{analyses.ReplaceLineEndings(" ")}} }
            """);
        return folder;
    }
}
