using Shoal.Ss3Corpus;

return args switch
{
    ["published", .. var names] => PublishedCommand.Run(names),
    ["fit", .. var names] => FitCommand.Run(isFar: false, names),
    ["far", .. var names] => FitCommand.Run(isFar: true, names),
    ["evaluate", .. var names] => EvaluateCommand.Run(names),
    ["compare", var folder] => EvaluateCommand.Compare(folder),
    ["mutate", .. var seeds] => MutateCommand.Run(seeds),
    ["shrink", .. var seeds] => MutateCommand.Shrink(seeds),
    ["expect"] => ExpectCommand.Run(),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine("""
        Compares Shoal with Stock Synthesis on the models under SHOAL_REFERENCE_DIR.

          published [MODEL...]   At the published parameters, beside the published outputs.
          fit [MODEL...]         Fitted from their own files, beside the published fits.
          far [MODEL...]         The same, from starts that are moved well away.
          evaluate [MODEL...]    At the same parameters, beside the program that SHOAL_SS3 names.
          compare FOLDER         Every figure of one model, at its start, that differs from that program's.
          mutate [SEEDS...]      With options switched at random, beside that program. Seeds are as 7 or 1-200.
                                 Those over 1000 take the small models of tests/EndToEnd/Ss3.
          shrink SEEDS...        The fewest of a mutation's switches that give its first difference.
          expect                 Writes that program's figures for the small models of tests/EndToEnd/Ss3.
        """);
    return 2;
}
