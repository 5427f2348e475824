using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.Differentiation.Lanes;

/// <summary>
/// Replays a recorded <see cref="Tape"/> forwards at many sets of inputs at once, one in each lane. A lane's results
/// depend on neither its neighbours nor the width of the processor's vectors. Data keep the values that they had when
/// this was made. A term's numbers are laid out element by element, each as a row of lanes. It serves one thread.
/// </summary>
public sealed class LaneTape
{
    /// <summary>Enough to hide the cost of choosing each step, and few enough for the rows to stay in cache.</summary>
    public const int Lanes = 64;

    private readonly ScalarSteps _steps;
    private readonly LaneBuffer<double> _inputs;
    private readonly List<int> _offsets;

    /// <summary>Every lane starts at the tape's present inputs.</summary>
    public LaneTape(Tape tape)
    {
        _steps = new(tape);
        _offsets = tape.InputOffsets;
        _inputs = new(_offsets.Count * Lanes + 1);
        for (var row = 0; row < _offsets.Count; row++)
        {
            _inputs.Span.Slice(row * Lanes, Lanes).Fill(tape.Values[_offsets[row]]);
        }
    }

    /// <summary>The rows of a term from <see cref="Tape.Input"/>, which keep what is written to them.</summary>
    public Span<double> this[Term input] => _offsets.BinarySearch(input.Offset) is >= 0 and var row
        ? _inputs.Span.Slice(row * Lanes, input.Length * Lanes)
        : throw new ArgumentException("Only a term that was added as an input has rows to write.", nameof(input));

    /// <summary>Just the steps that these terms need, with their results end to end.</summary>
    public LaneRoutine Routine(params ReadOnlySpan<Term> results)
    {
        List<int> places = [];
        foreach (var result in results)
        {
            places.AddRange(_steps.Of(result));
        }

        return new(new RowPlan(_steps, places), _inputs);
    }
}
