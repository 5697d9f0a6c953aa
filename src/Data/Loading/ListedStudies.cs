using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>Plans a study from a table of images.</summary>
internal static class ListedStudies
{
    public static StudyPlan Plan(string path, LoadContext context)
    {
        var request = context.Request;
        if (request.StimulusNames.Count > 0)
        {
            context.Warnings.Add("--images names the images, so --stimulus-names is not used.");
        }

        // Beside --stimulus-names, the option meant a column of that file.
        var namesColumn = request.StimulusNames.Count == 0 ? request.StimulusColumn : null;
        var masks = new SideFileList("--mask", UserStudies.Matching(request.Masks));
        var naming = StudyNaming.Of(context);
        var people = Participants(path, naming, context);
        var opened = people.SelectMany(person => person.Sources).Where(source => source.Reason is null).ToList();
        var places = opened.Index().ToDictionary(source => source.Item.Listed!, source => source.Index);
        ResponseSource Completed(ResponseSource source, int participant) => source.Reason is not null ? source : source with
        {
            Variable = request.ResponseVariable,
            NamesColumn = namesColumn,
            MaskFile = masks.For(
                source.Path, ("participants", people.Count, participant), ("files", opened.Count, places[source.Listed!])),
        };

        var planned = people.Select((person, index) =>
            UserStudies.Participant(person.Name, context, [.. person.Sources.Select(source => Completed(source, index))]));
        return new StudyPlan(new Study("responses", [], []), [.. planned]) { Naming = naming };
    }

    /// <summary>The table's participants in the order of their first rows, each with a source per file.</summary>
    public static List<(string Name, List<ResponseSource> Sources)> Participants(
        string path, StudyNaming naming, LoadContext context)
    {
        var table = ImageTable.Read(path, context);
        var people = new List<(string, List<ResponseSource>)>();
        foreach (var images in table.Images.GroupBy(image => image.Participant, Names.Comparer))
        {
            // A participant is left out of the study by leaving out all of the images.
            if (!images.Any(image => image.Row.IsUsed))
            {
                context.Warnings.Add($"{Path.GetFileName(path)} uses no image of {images.Key}, who was left out.");
                continue;
            }

            RequireRunsForAll([.. images.Where(image => image.Row.IsUsed)]);
            var files = InOrderOfPresentation([.. images.GroupBy(image => image.Row.File!)]);
            RequireMatchingHemispheres(files);
            people.Add((images.Key, files.ConvertAll(file => UserStudies.Source(file.Key, naming, context) with
            {
                Listed = new ListedFile(path, [.. file], table.HasRuns),
                Reason = FirstUsed(file) is null ? Reasons.Unwanted : null,
            })));
        }

        return people.Count > 0 ? people : throw new InputException(
            $"{path} uses no image. Give the responses a stimulus, and set 'used' to true for them.");
    }

    private static ListedImage? FirstUsed(IEnumerable<ListedImage> images) => images.FirstOrDefault(image => image.Row.IsUsed);

    /// <summary>Files follow their runs, so that sorting the table in a spreadsheet changes no result.</summary>
    private static List<IGrouping<string, ListedImage>> InOrderOfPresentation(List<IGrouping<string, ListedImage>> files)
    {
        var used = files.FindAll(file => FirstUsed(file) is not null);
        var byName = used.InNumberOrder(file => file.Key).ToList();
        if (FirstUsed(used[0])!.Row.Run is null || byName.SequenceEqual(used))
        {
            return files;
        }

        string FirstRun(IEnumerable<ListedImage> file) =>
            file.Where(image => image.Row.IsUsed).MinBy(image => image.Row.Volume ?? 0)!.Row.Run!;
        return [.. byName.InNumberOrder(FirstRun), .. files.Except(used)];
    }

    private static void RequireRunsForAll(List<ListedImage> used)
    {
        if (used.Exists(image => image.Row.Run is not null) && used.Find(image => image.Row.Run is null) is { } lacking)
        {
            throw new InputException(
                $"{lacking.Place} gives no run, but other images of {lacking.Participant} have one. Give all a run, or none.");
        }
    }

    private static void RequireMatchingHemispheres(List<IGrouping<string, ListedImage>> files)
    {
        static (int?, string, string?) Meaning(ListedImage image) =>
            (image.Row.Volume, Names.Key(image.Row.Stimulus), image.Row.Run);
        foreach (var sides in files.Where(file => FirstUsed(file) is not null).GroupBy(file => Hemispheres.Shared(file.Key)))
        {
            var used = sides.Select(file => file.Where(image => image.Row.IsUsed)).ToList();
            if (sides.Key is null || used is not [var one, var other])
            {
                continue;
            }

            var unmatched = one.ExceptBy(other.Select(Meaning), Meaning).Concat(other.ExceptBy(one.Select(Meaning), Meaning));
            if (unmatched.FirstOrDefault() is { } image)
            {
                throw new InputException(
                    $"{image.Place} has no like row for the other hemisphere. Give both files the same runs, volumes and " +
                    "stimuli, and use the same images of both.");
            }
        }
    }
}
