using Shoal.Dynamics;
using Shoal.Dynamics.Parameters;

namespace Shoal.Ss3Corpus.Editing;

/// <summary>A model's files, open for changes. The stock is that of the files before those changes.</summary>
internal sealed class Draft
{
    private readonly ModelFiles _files;
    private readonly Dictionary<string, Sheet> _sheets = new(StringComparer.OrdinalIgnoreCase);

    public Draft(ModelFiles files)
    {
        var model = files.Read(name => (_sheets[name] = []).Observe).Accepted;
        (_files, Stock) = (files, model.Model.Stock);
        (Data, Control) = (_sheets[model.DataFile], _sheets[model.ControlFile]);
    }

    public StockSpecification Stock { get; }

    public Sheet Starter => _sheets[ModelFiles.Starter];

    public Sheet Data { get; }

    public Sheet Control { get; }

    public Sheet Forecast => _sheets[ModelFiles.Forecast];

    public Period Years => Stock.Calendar.Years;

    public int Sexes => Stock.Structure.Sexes;

    public int PlusAge => Stock.Structure.PlusAge;

    public int Seasons => Stock.Calendar.Seasons();

    public bool HasMeasuredWeights => Stock.EmpiricalWeights is not null;

    /// <summary>About the length of an old female.</summary>
    public double Length => ValueOf(Stock.Biology[0][0].Growth.SecondLength);

    public Sheet SheetOf(string file) => _sheets[file];

    public static ModelFiles Edit(ModelFiles files, Action<Draft> edit)
    {
        var draft = new Draft(files);
        edit(draft);
        return draft.ToFiles();
    }

    /// <summary>The line of a parameter that does not vary, with bounds well clear of it.</summary>
    public static double[] Line(double value, int phase = -1) => [.. ShortLine(value, phase), 0, 0, 0, 0, 0, 0, 0];

    public static double[] ShortLine(double value, int phase = -1) => value > 0
        ? [value / 4, value * 3, value, value, 1, 0, phase]
        : [3 * value - 2, 2, value, value, 1, 0, phase];

    /// <summary>Gives a parameter another value in some years. Its short line goes before another entry.</summary>
    public void AddBlock(string parameter, Period years, double value, Entry before)
    {
        const string Designs = "the number of block designs", Bounded = "the way that changes are bounded";
        Control[Designs][0]++;
        Control.Before(Control.Has("a block's years") ? Control["a block's years"] : Control[Bounded], [[1]]);
        Control.Before(Control[Bounded], [[years.First, years.Last]]);
        Control.Parameter(parameter).Set(12, Control[Designs][0], 2);
        Control.Before(before, ShortLine(value));
    }

    /// <summary>In the first year, and after any offset.</summary>
    public double ValueOf(ParameterId id) => ParameterValues.Fixed(Stock.Parameters).In(Years.First)[id].Value;

    public ModelFiles ToFiles() => _sheets
        .Where(sheet => sheet.Value.Count > 0)
        .Aggregate(_files, (files, sheet) => files.With(sheet.Key, sheet.Value.ToString()));
}
