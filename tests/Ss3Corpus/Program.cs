using Shoal.Ss3Corpus;

return args switch
{
    ["published", .. var names] => PublishedCommand.Run(names),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine("""
        Compares Shoal with Stock Synthesis on the models under SHOAL_REFERENCE_DIR.

          published [MODEL...]   At the published parameters, beside the published outputs.
        """);
    return 2;
}
