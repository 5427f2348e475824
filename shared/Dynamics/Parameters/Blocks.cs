namespace Shoal.Dynamics.Parameters;

public enum BlockForm
{
    LogRatio,
    Difference,
    Replacement,

    /// <summary>A difference from the block before.</summary>
    Step,
}

public sealed record Block(Period Years, ParameterId Value);

/// <summary>Another value in each of some periods. Where two overlap, the later in the list holds.</summary>
public sealed record Blocks(BlockForm Form, Block[] Periods) : TimeEffect
{
    public override Term Apply(Term value, int year, Parameter parameter, ParameterValues values)
    {
        var index = Array.FindLastIndex(Periods, block => block.Years.Contains(year));
        if (index < 0)
        {
            return value;
        }

        var own = values[Periods[index].Value];
        return Form switch
        {
            BlockForm.LogRatio => value * own.Exp(),
            BlockForm.Difference => value + own,
            BlockForm.Replacement => own,
            _ => Periods[..(index + 1)].Aggregate(value, (sum, block) => sum + values[block.Value]),
        };
    }

    public override bool CanChangeIn(int year) =>
        Periods.Any(block => year == block.Years.First || year == block.Years.Last + 1);
}
