using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Brains.Regions;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains;

/// <summary>Opens one participant's files, whatever their layout, and joins them into one recording.</summary>
internal static class ResponseReader
{
    /// <summary>Reads a single file into memory.</summary>
    public static RawResponses Read(ResponseSource source) => Open([source]).ToRaw();

    /// <summary>Reads the headers, names and masks.</summary>
    /// <param name="sources">In the order of presentation.</param>
    /// <param name="onOpened">Hears how many files are open.</param>
    public static Recording Open(IReadOnlyList<ResponseSource> sources, Action<int>? onOpened = null)
    {
        var (warnings, layouts, files) = (new List<string>(), ILayout.All(), new List<ImageFile>());
        foreach (var given in sources)
        {
            onOpened?.Invoke(files.Count);
            var source = given with { Options = given.Options with { Warn = warnings.Add } };
            files.Add(layouts.Select(layout => layout.Open(source)).First(file => file is not null)!);
        }

        files = GiftiLayout.JoinHemispheres(files);
        return Masks.Apply(Join(files), files) with { Warnings = [.. warnings.Distinct()] };
    }

    public static Recording Join(IReadOnlyList<ImageFile> files)
    {
        var (named, options) = (TrialNames.Assign(files), files[0].Source.Options);
        var used = named.FindAll(file => file.Labels.Rows.Any(label => label.IsStimulus));
        if (used.Count == 0)
        {
            throw new InputException(
                $"{named[0].Labels.Origin} names no stimulus for {files[0].Path}. Give the names with --stimulus-names FILE.");
        }

        foreach (var other in used.Skip(1))
        {
            if (used[0].Images.Space.DifferenceFrom(other.Images.Space) is { } difference)
            {
                throw new InputException(
                    $"{used[0].File.Path} and {other.File.Path} are of one participant, but lie on different grids " +
                    $"({difference}). Resample them to one grid, or name them as two participants in a study manifest.");
            }
        }

        var trials = TrialsOf(used);
        var images = named.Where(file => !file.File.IsNuisance || used.Contains(file)).Sum(file => file.Images.Count);
        if (trials.Count < images)
        {
            options.Warn?.Invoke($"{images - trials.Count} of {images} images have no stimulus name and were left out.");
        }

        var origin = used.Count == 1 ? used[0].File.Path : $"{used[0].File.Path} with {used.Count - 1} more files";
        return new Recording(origin, [.. used.Select(file => file.Images)], trials, used[0].Images.Space)
        {
            Files = [.. used.SelectMany(file => file.Paths).Distinct()],
            Facts = [.. Describe(used, trials, leftOut: named.Count - used.Count)],
            GuessedNames = used.Select(file => file.Labels).FirstOrDefault(labels => labels.Advice is not null),
        };
    }

    private static List<Trial> TrialsOf(List<NamedFile> files)
    {
        var trials = new List<Trial>();
        foreach (var (series, (file, images, labels)) in files.Index())
        {
            // Of several files, each is a run, unless it holds one condition or one trial.
            var isRun = files.Count > 1 && images.Count > 1 && !labels.AreFileNames;
            var fileRun = file.Run ?? (isRun ? file.Path : NameParts.RunOf(file.Path));
            foreach (var (image, label) in labels.Rows.Index().Where(row => row.Item.IsStimulus))
            {
                var within = file.Runs?.Count == images.Count ? file.Runs[image]
                    : (label.Session ?? label.Run) is null ? null
                    : $"{label.Session}/{label.Run}";
                var run = (fileRun ?? within) is null ? null : $"{fileRun}/{within}";
                var category = label.Category is null ? null : Names.Clean(label.Category);
                trials.Add(new Trial(series, image, Names.Clean(label.Stimulus), run, category));
            }
        }

        return trials.Exists(trial => trial.Run is null) ? trials.ConvertAll(trial => trial with { Run = null }) : trials;
    }

    private static IEnumerable<string> Describe(List<NamedFile> files, List<Trial> trials, int leftOut)
    {
        var first = files[0];
        if (files.Count == 1 && first.File.Format is null)
        {
            yield break;
        }

        var paths = files.SelectMany(file => file.File.Companions.Where(Hemisphere.IsNamed).Prepend(file.File.Path));
        yield return $"{NameParts.Listing([.. paths])} ({first.File.Format ?? "tables"})";
        var runs = trials.DistinctBy(trial => trial.Run).Count();
        var origins = files.Select(file => file.Labels.Description).Distinct().ToList();
        yield return $"{trials.Count} images of {Names.SetOf(trials.Select(trial => trial.Stimulus)).Count} stimuli" +
            $"{(runs > 1 ? $" in {runs} runs" : "")}, named by {origins[0]}{(origins.Count > 1 ? " and its like" : "")}";
        if (leftOut > 0)
        {
            yield return $"{leftOut} more files are no stimuli";
        }

        yield return first.Images.Space.Size;
    }
}
