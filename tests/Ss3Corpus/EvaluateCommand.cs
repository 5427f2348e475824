namespace Shoal.Ss3Corpus;

/// <summary>Evaluates each model in both programs, at its published parameters or else at its start.</summary>
internal static class EvaluateCommand
{
    public static int Run(string[] names)
    {
        var ss3 = new Ss3Program();
        foreach (var model in CorpusModel.All().Where(model => names.Length == 0 || names.Contains(model.Name)))
        {
            var files = model.AsPublished();
            var run = ss3.AtStart(files);
            var result = run.Figures is { } figures ? $"{Agreement.Of(files, figures)}" : $"SS3 stops: {run.Complaint}";
            Console.WriteLine($"{model.Name}: {result}");
        }

        return 0;
    }
}
