using System.Text.RegularExpressions;

namespace Shoal.Ss3Corpus;

/// <summary>Evaluates each model in both programs, at its published parameters or else at its start.</summary>
internal static class EvaluateCommand
{
    public static int Run(string[] names)
    {
        var ss3 = new Ss3Program();
        foreach (var model in CorpusModel.All().Where(model => names.Length == 0 || names.Contains(model.Name)))
        {
            var files = WithTodaysPar(model.AsPublished());
            var run = ss3.AtStart(files);
            var agreement = run.Figures is null ? null : Agreement.Of(files, run.Figures);
            var result = agreement is null ? $"SS3 stops: {run.Complaint}" : $"{agreement.Verdict}: {agreement}";
            Console.WriteLine($"{model.Name}: {result}");
        }

        return 0;
    }

    public static int Compare(string folder)
    {
        var files = ModelFiles.In(folder);
        var run = new Ss3Program().AtStart(files);
        var agreement = Agreement.Of(files, run.Figures ?? throw new InvalidOperationException(run.Complaint));
        Console.WriteLine(string.Join('\n', agreement.All.Where(each => !each.Agrees)));
        return agreement.Verdict == Verdict.Agrees ? 0 : 1;
    }

    /// <summary>An old .par file has implementation errors that the model lacks, and no closing 999.</summary>
    private static ModelFiles WithTodaysPar(ModelFiles files)
    {
        if (!files.Bytes.ContainsKey(ModelFiles.Par))
        {
            return files;
        }

        var hasErrors = files.Read().Accepted.Model.Stock.Forecast is { ImplementationErrors.Length: > 0 };
        var par = hasErrors
            ? files[ModelFiles.Par]
            : Regex.Replace(files[ModelFiles.Par], "# Fcast_impl_error:[^#]*", "");
        return files.With(ModelFiles.Par, par.Contains("checksum999") ? par : $"{par}\n# checksum999:\n999\n");
    }
}
