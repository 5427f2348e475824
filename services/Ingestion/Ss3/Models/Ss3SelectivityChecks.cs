using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>Refuses the selectivities that Stock Synthesis does not fit as its control file describes them.</summary>
/// <param name="setups">Every fleet's by size, and then every fleet's by age. So are the selections.</param>
/// <param name="starts">The place of each one's first parameter, and then that of the end of the last.</param>
internal sealed class Ss3SelectivityChecks(
    Ss3Parameters parameters, Ss3Frame frame, Ss3Row[] setups, Selection[] selections, List<int> starts)
{
    private int Fleets => frame.Fleets.Length;

    /// <param name="weightsVary">Weights at age are measured, or what they follow from varies through time.</param>
    public void Check(bool weightsVary)
    {
        for (var place = 0; place < setups.Length; place++)
        {
            CheckMirror(place);
            CheckHighestRetention(place);
            if (weightsVary)
            {
                CheckRetentionByAge(place);
            }
        }
    }

    /// <summary>
    /// Stock Synthesis works a mirror out again only in the years when the curve that it mirrors changes.
    /// </summary>
    private void CheckMirror(int place)
    {
        var (setup, retained) = (setups[place], RetentionSource(place));
        foreach (var year in frame.Years.Years().Skip(1))
        {
            var changes = HasOwnChange(place, year) || (retained is { } source && HasOwnChange(source, year));
            if (changes && !IsRenewed(place, year))
            {
                throw setup.Refuse(
                    $"{frame.Fleets[place % Fleets].Name} mirrors another fleet, and changes in {year}. "
                        + "Stock Synthesis reports such a change, but does not fit it.",
                    "Give the fleet a curve and a retention of its own.");
            }
        }
    }

    /// <summary>Stock Synthesis looks for a highest retention by age among the parameters by size.</summary>
    private void CheckHighestRetention(int place)
    {
        if (place < Fleets || setups[place][1] <= 0 || selections[place].Retention?.Curve is not { } curve)
        {
            return;
        }

        ParameterId mistaken = new(starts[place - Fleets] + curve.HighestLogOdds.Index - starts[place]);
        if (parameters.LineOf(mistaken) is { Values: [>= 0, ..] } line)
        {
            throw line.Refuse(
                $"Stock Synthesis takes {parameters[mistaken].Name} for the highest retention by age of "
                    + $"{frame.Fleets[place - Fleets].Name}, and turns it into log odds.",
                "Give this parameter a lower bound under 0, and both programs leave it as it is.");
        }
    }

    /// <summary>
    /// When Stock Synthesis weighs such a catch anew, it has no dead fish but in years when the curve changes.
    /// </summary>
    private void CheckRetentionByAge(int place)
    {
        var isSteady = !frame.Years.Years().Skip(1).All(year => IsRenewed(place, year));
        if (place >= Fleets && selections[place].Retention?.Curve is not null && isSteady)
        {
            throw setups[place].Lacks("retention by age where weights at age are measured, or vary through time");
        }
    }

    private bool IsRenewed(int place, int year)
    {
        var isMirror = setups[place][0] is 5 or 15;
        return (isMirror ? IsRenewed(OnSameAxis(place, setups[place][3]), year) : HasOwnChange(place, year))
            || (place < Fleets && RetentionSource(place) is { } source && IsRenewed(source, year));
    }

    private bool HasOwnChange(int place, int year) =>
        (selections[place].Deviations?.Years is { } years && year >= years.First && year <= years.Last + 1)
        || parameters.All.Take(starts[place]..starts[place + 1])
            .Any(id => parameters[id].Variation?.CanChangeIn(year) == true);

    private int? RetentionSource(int place) => setups[place][1] < 0 ? OnSameAxis(place, -setups[place][1]) : null;

    private int OnSameAxis(int place, double fleetNumber) => place / Fleets * Fleets + (int)fleetNumber - 1;
}
