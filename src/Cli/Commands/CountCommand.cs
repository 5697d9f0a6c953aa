using System.CommandLine;
using System.Text;
using NeuroBasis.Cli.Running;
using NeuroBasis.Cli.Terminal;
using NeuroBasis.Data.Counting;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Cli.Commands;

internal sealed class CountCommand
{
    private readonly Argument<string[]> _corpus = new("CORPUS")
    {
        Description = "Text, JSON Lines or n-gram files (plain, gzip, bz2, xz or zstd), or folders of them.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _out = new("--out")
    {
        Description = "The CSV table to write.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<string> _stimuli = new("--stimuli")
    {
        Description = "A line per stimulus with its forms, as in knife,knives. Default: Mitchell's 60 nouns with their plurals.",
        HelpName = "FILE",
    };

    private readonly Option<int?> _window = RunOptions.Count(
        "--window", $"How far apart the tokens of a pair may be. Default: {CountSettings.DefaultWindow}.",
        CountSettings.LargestWindow);

    private readonly Option<int?> _candidates = RunOptions.Count(
        "--candidates", $"How many frequent words become columns. Default: {CountSettings.DefaultCandidates}.", Limits.Columns);

    private readonly Option<string> _stopWords = new("--stop-words")
    {
        Description = "Words that are no candidates, one per line.",
        HelpName = "FILE",
    };

    private readonly Option<int?> _skipTop = new("--skip-top")
    {
        Description = $"Leave out the N most frequent words. Default: {CountSettings.DefaultSkipTop}, or 0 with --stop-words.",
        HelpName = "N",
    };

    private readonly Option<string> _format =
        new Option<string>("--format") { Description = "Default: told from the files, where they leave no doubt." }
            .AcceptOnlyFromAmong("text", "jsonl", "ngrams");

    private readonly Option<string> _textField = new("--text-field")
    {
        Description = $"The field of JSON records that holds the text. Default: {CountSettings.DefaultTextField}.",
        HelpName = "NAME",
    };

    private readonly Option<bool> _sentencePerLine =
        new("--sentence-per-line") { Description = "Every line break ends a sentence." };

    private readonly Option<string> _encoding = new("--encoding")
    {
        Description = "The code page of files that are not Unicode, such as windows-1251.",
        HelpName = "NAME",
    };

    private readonly Option<bool> _overwrite = new("--overwrite") { Description = "Replace the --out file if it exists." };

    public Command Create() =>
        new Command("count", "Build a table of co-occurrence counts from text or n-gram files, for --features.")
        {
            _corpus, _out, _stimuli, _window, _candidates, _stopWords, _skipTop, _format, _textField, _sentencePerLine, _encoding,
            _overwrite, RunOptions.Threads,
        }.Does(
            """
            neurobasis count books/ --stimuli nouns.txt --out counts.csv
            neurobasis count comments.jsonl.zst --text-field body --out counts.csv
            neurobasis count 2grams/ 3grams/ --window 2 --out counts.csv
            """,
            CountAsync);

    private static void Describe(Invocation invocation, CountSettings settings, CountTable table)
    {
        if (table.Words.Count == 0)
        {
            throw new InputException(
                $"No candidate is left of the corpus's {table.DistinctWords} distinct words. " +
                $"Lower --skip-top (now {settings.SkipTop}), drop stop words, or add text.");
        }

        if (table.Words.Count < settings.Candidates)
        {
            invocation.Warn($"The corpus has {table.Words.Count} candidates, not {settings.Candidates}.");
        }

        if (!CaseFolding.CanNormalise && !table.Words.Concat(table.Stimuli).All(word => Ascii.IsValid(word)))
        {
            invocation.Warn(
                ".NET runs without ICU here, so words whose accents or ligatures are encoded differently count apart.");
        }

        var empty = Enumerable.Range(0, table.Stimuli.Count).Where(row => table.Cells[row].All(count => count == 0)).ToList();
        foreach (var group in empty.GroupBy(row => table.Occurrences[row] == 0, row => table.Stimuli[row]))
        {
            invocation.Warn($"These stimuli {(group.Key ? "never occur" : "are never near a candidate")}: {Names.List(group)}.");
        }
    }

    // A folder that cannot be written should show before hours of counting, not after.
    private static void CheckWritable(string path)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        File.Create(Path.Combine(folder.FullName, "." + Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
    }

    private async Task<ExitCode> CountAsync(Invocation invocation)
    {
        var arguments = invocation.Arguments;
        var (corpus, output) = (arguments.GetRequiredValue(_corpus), arguments.GetRequiredValue(_out));
        string[] lists = [.. new[] { arguments.GetValue(_stimuli), arguments.GetValue(_stopWords) }.OfType<string>()];
        OutputFile.Check(output, arguments.GetValue(_overwrite), [.. corpus, .. lists]);
        var settings = Settings(invocation);
        var files = CorpusFile.Find(corpus, leftOut: [output, .. lists]);
        CheckWritable(output);

        var table = await new CorpusCounter(settings, invocation.Progress).CountAsync(files, invocation.Cancellation);
        Describe(invocation, settings, table);
        table.Write(output);
        var source = table.Format switch
        {
            CorpusFormat.Ngrams => "n-grams",
            CorpusFormat.Jsonl => $"JSON records (field '{settings.TextField}')",
            _ => "text",
        };
        invocation.Print(
            $"Counted {table.Tokens:N0} tokens of {source}, with {table.DistinctWords:N0} distinct words " +
            $"and a window of {settings.Window}.\n" +
            $"Wrote {table.Stimuli.Count:N0} stimuli by {table.Words.Count:N0} words to {output}");
        return ExitCode.Done;
    }

    private CountSettings Settings(Invocation invocation)
    {
        var arguments = invocation.Arguments;
        var reading = new ReadOptions
        {
            Encoding = arguments.GetValue(_encoding) is { } name ? TextInput.Named(name).WebName : null,
            Warn = invocation.Warn,
            Describe = invocation.Note,
        };
        var stopList = arguments.GetValue(_stopWords);
        var skipTop = arguments.GetValue(_skipTop) ?? (stopList is null ? CountSettings.DefaultSkipTop : 0);
        var stimuli = arguments.GetValue(_stimuli) is { } path ? StimulusList.Read(path, reading) : Stimulus.MitchellNouns;
        return new CountSettings(stimuli)
        {
            Window = arguments.GetValue(_window) ?? CountSettings.DefaultWindow,
            Candidates = arguments.GetValue(_candidates) ?? CountSettings.DefaultCandidates,
            SkipTop = skipTop >= 0
                ? skipTop
                : throw new InputException($"--skip-top takes a whole number from 0, not {skipTop}."),
            StopWords = stopList is null ? [] : [.. WordList.Read(stopList, reading).SelectMany(Tokenizer.Split)],
            Format = arguments.GetValue(_format) is { } format ? Enum.Parse<CorpusFormat>(format, ignoreCase: true) : null,
            TextField = arguments.GetValue(_textField) ?? CountSettings.DefaultTextField,
            SentencePerLine = arguments.GetValue(_sentencePerLine),
            Threads = arguments.GetValue(RunOptions.Threads) ?? Environment.ProcessorCount,
            Reading = reading,
        };
    }
}
