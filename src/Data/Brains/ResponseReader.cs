using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Brains.Regions;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains;

/// <summary>Lists the images in one participant's files, has the rules judge them, and joins the used ones.</summary>
internal static class ResponseReader
{
    public static Recording Open(ResponseSource source) => Open([source]);

    /// <summary>
    /// Reads the headers, names and masks. An error that arises once the images are listed has <see cref="DoubtfulImages"/> as
    /// its cause.
    /// </summary>
    /// <param name="given">In the order of presentation.</param>
    /// <param name="onOpened">Hears how many files are open.</param>
    public static Recording Open(IReadOnlyList<ResponseSource> given, Action<int>? onOpened = null)
    {
        var warnings = new List<string>();
        List<ResponseSource> sources = [.. given.Select(one => one with { Options = one.Options with { Warn = warnings.Add } })];
        var isListed = sources[0].Listed is not null;
        if (!isListed)
        {
            sources = FeatRunRule.Apply(sources);
        }

        var list = new ImageList(OpenFiles(sources.FindAll(source => source.IsOpened), onOpened), sources[0]);
        list.Judge();
        List<ImageRow> rows = [.. list.ToRows(), .. sources.Where(source => !source.IsOpened).SelectMany(Unopened)];
        List<string> doubts = [.. sources.Select(source => source.Doubt).OfType<string>().Concat(list.Doubts).Distinct()];
        if (doubts.Count > 0)
        {
            throw DoubtfulImages.Error(rows, doubts, pointsToTable: true);
        }

        try
        {
            return Join(list, rows) with { Warnings = [.. warnings.Distinct()] };
        }
        catch (InputException error)
        {
            throw DoubtfulImages.Error(rows, [error.Message], pointsToTable: !isListed && !list.Used.Any());
        }
    }

    private static List<ImageFile> OpenFiles(List<ResponseSource> sources, Action<int>? onOpened)
    {
        var layouts = ILayout.All();
        var files = new List<ImageFile>();
        foreach (var source in sources)
        {
            onOpened?.Invoke(files.Count);
            if (source.Listed is { } listed && !Path.Exists(source.Path))
            {
                throw new InputException(
                    $"{listed.Images[0].Place}: there is no file {source.Path}. Paths start at the table's folder, so move the " +
                    "table back or correct them.");
            }

            try
            {
                files.Add(layouts.Select(layout => layout.Open(source)).First(file => file is not null)!);
            }
            catch (InputException error) when (source.Doubt is not null)
            {
                throw new InputException(source.Doubt, error);
            }
        }

        return Hemispheres.Join(files);
    }

    private static IEnumerable<ImageRow> Unopened(ResponseSource source) =>
        source.Listed?.Images.Select(image => image.Row) ?? [new ImageRow(source.Path, null, "", "") { Reason = source.Reason }];

    private static Recording Join(ImageList list, List<ImageRow> rows)
    {
        var used = list.Used.DistinctBy(image => image.File.Path).Select(image => image.Named).ToList();
        if (used.Count == 0)
        {
            var reasons = Names.List(rows.Select(row => row.Reason!).Distinct(), reason => reason);
            throw new InputException(list.Source.Listed is { } listed
                ? $"{listed.Table} uses no image of {listed.Images[0].Participant}. Give some a stimulus, and set 'used' to true."
                : $"{list.Source.Path} has no image of a stimulus ({reasons}). Give the names with --stimulus-names FILE.");
        }

        RequireOneGrid(used);
        var unnamed = rows.Count(row => row.Reason is Reasons.NoName or Reasons.Ignored);
        if (unnamed > 0)
        {
            var images = rows.Count(row => row.IsUsed) + unnamed;
            list.Warn($"{unnamed} of {images} images have no stimulus name and were left out.");
        }

        var seriesOf = used.Index().ToDictionary(file => file.Item.File.Path, file => file.Index);
        var trials = new List<Trial>();
        foreach (var (row, image) in list.Images.Index().Where(image => image.Item.IsUsed))
        {
            var category = image.Label.Category is null ? null : Names.Clean(image.Label.Category);
            var series = seriesOf[image.File.Path];
            trials.Add(new Trial(series, image.Index, rows[row].Stimulus, rows[row].Run, category) { Row = row });
        }

        var origin = used.Count == 1 ? used[0].File.Path : $"{used[0].File.Path} with {used.Count - 1} more files";
        var recording = new Recording(origin, [.. used.Select(file => file.Images)], trials, used[0].Images.Space)
        {
            Rows = rows,
            Files = [.. used.SelectMany(file => file.Paths).Distinct()],
            Facts = [.. Describe(used, trials, leftOut: rows.DistinctBy(row => row.File).Count() - used.Count)],
            Labels = used.Select(file => file.Labels).FirstOrDefault(labels => labels.Advice is not null, used[0].Labels),
        };
        return Masks.Apply(recording, [.. used.Select(file => file.File)]);
    }

    private static void RequireOneGrid(List<NamedFile> files)
    {
        foreach (var other in files.Skip(1))
        {
            if (files[0].Images.Space.DifferenceFrom(other.Images.Space) is { } difference)
            {
                throw new InputException(
                    $"{files[0].File.Path} and {other.File.Path} are of one participant, but lie on different grids " +
                    $"({difference}). Resample them to one grid, or name them as two participants in a study manifest " +
                    "or in a table for --images.");
            }
        }
    }

    private static IEnumerable<string> Describe(List<NamedFile> files, List<Trial> trials, int leftOut)
    {
        var first = files[0];
        if (files.Count == 1 && first.File.Format is null && first.File.Source.Listed is null)
        {
            yield break;
        }

        var paths = files.SelectMany(file => new[] { file.File.Path, Hemispheres.RightOf(file.File) }).OfType<string>();
        yield return $"{NameParts.Listing([.. paths])} ({first.File.Format ?? "tables"})";
        var runs = trials.DistinctBy(trial => trial.Run).Count();
        var origins = files.Select(file => file.Labels.Description).Distinct().ToList();
        yield return $"{trials.Count} images of {Names.SetOf(trials.Select(trial => trial.Stimulus)).Count} stimuli" +
            $"{(runs > 1 ? $" in {runs} runs" : "")}, named by {origins[0]}{(origins.Count > 1 ? " and its like" : "")}";
        if (leftOut > 0)
        {
            yield return $"{leftOut} more files are left out";
        }

        yield return first.Images.Space.Size;
    }
}
