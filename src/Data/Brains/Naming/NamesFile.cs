using System.Globalization;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>Shares the rows of one file of names among the files of images that it serves.</summary>
internal static class NamesFile
{
    public static List<NamedFile> Share(string path, List<ImageFile> files)
    {
        var source = files[0].Source;
        var choices = Choices(files).ToList();
        var table = LabelReader.InFile(path, source, count =>
            choices.Exists(targets => Total(targets) == count || Total(RunsOf(targets)[0]) == count)
            || files[0].Conditions?.Max() == count);
        if (source.NamesFile is null)
        {
            SideFiles.WarnIfShared(path, source);
        }

        Labels? Exactly(Labels rows, int count) => rows.Rows.Count == count ? rows : null;
        Labels? Loosely(Labels rows, int count) => Exactly(rows, count) ?? SpareRows.Remove(rows, count, source);
        Func<List<Target>, List<NamedFile>?>[] ways =
        [
            targets => ByCondition(targets, table, mayBeUnshown: false),
            targets => targets.Count > 1 ? ByRun(targets, table, Loosely) : null,
            targets => InTurn(targets, Exactly(table, Total(targets))),
            targets => ByRun(targets, table, Loosely),
            targets => ForEach(targets, Exactly(table, Total(RunsOf(targets)[0]))),
            targets => InTurn(targets, Loosely(table, Total(targets))),
            targets => ForEach(targets, Loosely(table, Total(RunsOf(targets)[0]))),
            targets => ByCondition(targets, table, mayBeUnshown: true),
        ];
        var named = ways.SelectMany(choices.Select).FirstOrDefault(way => way is not null) ?? throw Misfit(files, table);
        named.ForEach(CompareWithConditions);
        if (named.Count == files.Count)
        {
            return named;
        }

        // The names skip the model's other regressors, which keep their own.
        var others = files.Where(file => file.IsNuisance).Select(file => new NamedFile(file, file.Images, file.Names!));
        return [.. named.Select(file => file with { Labels = file.Labels with { ReplaceRegressors = true } }), .. others];
    }

    public static InputException Misfit(List<ImageFile> files, Labels labels)
    {
        var images = files.Sum(file => file.Images.Count);
        var size = files.Count == 1 ? files[0].Size : $"{files[0].Path} and {files.Count - 1} more files have {images} images";
        var advice = labels.Rows.Count > images && labels.Advice is not null
            ? "Name the rows that have no image with --ignore-events, and the stimuli's column with --stimulus-column."
            : files[0].Turned is null
                ? "Give one image per presentation, such as single-trial estimates, not a raw time series, and name each."
                : "Give one name for every presentation, repeats included.";
        return new InputException($"{size}, but {labels.Origin} names {labels.Rows.Count} stimuli. {advice}");
    }

    /// <summary>The images that the names may be meant for.</summary>
    private static IEnumerable<List<Target>> Choices(List<ImageFile> files)
    {
        yield return files.ConvertAll(file => new Target(file, file.Images));
        if (files.TrueForAll(file => file.Turned is not null))
        {
            yield return files.ConvertAll(file => new Target(file, file.Turned!));
        }

        if (files.FindAll(file => !file.IsNuisance) is [_, ..] stimuli && stimuli.Count < files.Count)
        {
            yield return stimuli.ConvertAll(file => new Target(file, file.Images));
        }
    }

    private static int Total(List<Target> targets) => (int)Math.Min(int.MaxValue, targets.Sum(one => (long)one.Images.Count));

    /// <summary>The files take their rows one after the other.</summary>
    private static List<NamedFile>? InTurn(List<Target> targets, Labels? table)
    {
        var rows = new Queue<Label>(table?.Rows ?? []);
        return table is null ? null : targets.ConvertAll(one => new NamedFile(
            one.File, one.Images, table with { Rows = [.. Enumerable.Range(0, one.Images.Count).Select(_ => rows.Dequeue())] }));
    }

    /// <summary>Every run has the same stimuli in the same order.</summary>
    private static List<NamedFile>? ForEach(List<Target> targets, Labels? table)
    {
        var runs = RunsOf(targets);
        if (table is null || runs.Count == 1 || runs.Exists(run => Total(run) != table.Rows.Count))
        {
            return null;
        }

        targets[0].File.Source.Options.Warn?.Invoke(
            $"{Path.GetFileName(table.Origin)} was taken to name the images of each of {runs.Count} runs, in the same order.");
        return [.. runs.SelectMany(run => InTurn(run, table)!)];
    }

    private static List<List<Target>> RunsOf(List<Target> targets) =>
        [.. targets.GroupBy(one => one.File.Run ?? one.File.Path).Select(run => run.ToList())];

    /// <summary>A table of all sessions: a file takes the rows with the session and run that its name has.</summary>
    private static List<NamedFile>? ByRun(List<Target> targets, Labels table, Func<Labels, int, Labels?> fit)
    {
        var hasSessions = table.Rows is [{ Session: not null }, ..];
        var hasRuns = table.Rows is [{ Run: not null }, ..];
        var rows = table.Rows.Select(row => (Row: row, Session: Number(row.Session), Run: Number(row.Run))).ToList();
        var named = new List<NamedFile>();
        foreach (var (file, images) in targets)
        {
            var (session, run) = NameParts.SessionAndRun(file.Path);
            session = hasSessions ? session : null;
            run = hasRuns ? run : null;
            var own = rows.Where(row => (session ?? row.Session) == row.Session && (run ?? row.Run) == row.Run);
            if ((session ?? run) is null
                || fit(table with { Rows = [.. own.Select(row => row.Row)] }, images.Count) is not { } labels)
            {
                return null;
            }

            named.Add(new NamedFile(file, images, labels));
        }

        return named;
    }

    /// <summary>3 for "3" and for "run-03".</summary>
    private static double? Number(string? cell)
    {
        var digits = string.Concat((cell ?? "").SkipWhile(letter => !char.IsAsciiDigit(letter)));
        return double.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    /// <summary>The n-th row names the condition with the number n. A participant need not have seen the last ones.</summary>
    private static List<NamedFile>? ByCondition(List<Target> targets, Labels table, bool mayBeUnshown)
    {
        if (table.AreTrials || targets.Exists(one => one.File.Conditions?.Length != one.Images.Count))
        {
            return null;
        }

        // A list that repeats its names is one of trials, however long it is.
        var unshown = table.Rows.Count - targets.Max(one => one.File.Conditions!.Max());
        var mayBeLonger = mayBeUnshown && Names.SetOf(table.Rows.Select(row => row.Stimulus)).Count == table.Rows.Count;
        if (unshown < 0 || (unshown > 0 && !mayBeLonger))
        {
            return null;
        }

        var numbers = targets.SelectMany(one => one.File.Conditions!);
        if (Total(targets) == table.Rows.Count && !numbers.SequenceEqual(Enumerable.Range(1, table.Rows.Count)))
        {
            throw new InputException(
                $"{targets[0].File.Path} has as many trials as conditions, so {table.Origin} could be in the order of either. " +
                "Give a table with the columns 'trial' and 'stimulus', in the order of the trials.");
        }

        if (unshown > 0)
        {
            targets[0].File.Source.Options.Warn?.Invoke(
                $"no trial has the last {unshown} of the conditions in {table.Description}: " +
                $"{Names.List(table.Rows.TakeLast(unshown).Select(row => row.Stimulus))}. Check that it has no heading.");
        }

        return InTurn(targets, table with
        {
            Rows = [.. numbers.Select(number => table.Rows[number - 1])],
            Description = $"the conditions in {table.Description}",
        });
    }

    private static void CompareWithConditions(NamedFile named)
    {
        var trials =
            named.File.Conditions?.Zip(named.Labels.Rows, (number, label) => (Number: number, Name: Names.Key(label.Stimulus)));
        if (trials?.Distinct().GroupBy(trial => trial.Number).FirstOrDefault(names => names.Count() > 1) is { } mixed)
        {
            named.File.Source.Options.Warn?.Invoke(
                $"condition {mixed.Key} of the design has the names " +
                $"{Names.List(mixed.Select(trial => trial.Name), atMost: 3)} in " +
                $"{named.Labels.Description}. Check that the names are in the order of the trials.");
        }
    }

    private sealed record Target(ImageFile File, ImageSeries Images);
}
