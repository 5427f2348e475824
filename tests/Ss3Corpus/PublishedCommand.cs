namespace Shoal.Ss3Corpus;

/// <summary>Lists where each model, at its published parameters, differs from its published outputs.</summary>
internal static class PublishedCommand
{
    public static int Run(string[] names)
    {
        var models = CorpusModel.All().Where(model => names.Length == 0 || names.Contains(model.Name));
        foreach (var model in models.Where(model => model.HasPublishedValues))
        {
            Console.WriteLine($"{model.Name}: {Agreement.Of(model.AsPublished(), model.Published()!)}");
        }

        return 0;
    }
}
