using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Splitters;

namespace NeuroBasis.Cli.Studies;

/// <summary>The options that say which stimuli each fold holds out.</summary>
internal sealed class SplitterOptions
{
    private const int MostRepeats = 1000;

    private readonly Option<string> _folds = NewOption.One(
        "--folds",
        "K|category",
        "Hold out each of K random parts of the stimuli, or every two categories. Default: every pair of stimuli in turn.");

    private readonly Option<string> _repeats =
        NewOption.One("--repeats", "R", "With --folds K: deal the parts R times. Default: 1.");

    private readonly Option<string> _test =
        NewOption.One("--test", "FILE", "Hold out these stimuli once: one per line, or a table with the column stimulus.");

    public void AddTo(Command command) => Array.ForEach<Option>([_folds, _repeats, _test], command.Add);

    public Splitter Bind(ParseResult arguments, ReadOptions reading)
    {
        var folds = arguments.GetValue(_folds);
        var test = arguments.GetValue(_test);
        var repeats = arguments.Whole(_repeats, 1, MostRepeats);
        if (folds is not null && test is not null)
        {
            throw new InputException("--folds and --test both say which stimuli to hold out. Give one of them.");
        }

        if (folds is not null && !folds.Trim().Equals(Splitter.ByCategory.Name, StringComparison.OrdinalIgnoreCase))
        {
            return Splitter.KFold(_folds.Whole(folds, 2, alternative: ", or the word category"), repeats ?? 1);
        }

        if (repeats is not null)
        {
            throw new InputException("--repeats goes with --folds and a number. No other split has anything random to repeat.");
        }

        if (test is not null)
        {
            return new TestSplitter(StimulusNames.Read(test, reading), test);
        }

        return folds is null ? Splitter.LeaveTwoOut : Splitter.ByCategory;
    }
}
