using Shoal.Ss3Corpus;

return args switch
{
    ["published", .. var names] => PublishedCommand.Run(names),
    ["fit", .. var names] => FitCommand.Run(isFar: false, names),
    ["far", .. var names] => FitCommand.Run(isFar: true, names),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine("""
        Compares Shoal with Stock Synthesis on the models under SHOAL_REFERENCE_DIR.

          published [MODEL...]   At the published parameters, beside the published outputs.
          fit [MODEL...]         Fitted from their own files, beside the published fits.
          far [MODEL...]         The same, from starts that are moved well away.
        """);
    return 2;
}
