using System.Numerics.Tensors;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Averaging;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Brains.Regions;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>An image to decode.</summary>
/// <param name="Stimulus">Its name, or null if it has none.</param>
/// <param name="Text">What the word model reads for that name.</param>
/// <param name="Values">On the model's voxels, less the mean of the training images.</param>
internal sealed record NewImage(string? Stimulus, string? Text, double[] Values);

/// <summary>Reads a participant's new images as the training images of their model were read.</summary>
/// <param name="voxels">The model's voxels.</param>
/// <param name="participant">The model's participant, who is chosen if the input has several.</param>
/// <param name="context">A load of <see cref="RequestFor"/>.</param>
internal sealed class NewImages(VoxelMatch voxels, string participant, LoadContext context)
{
    /// <summary>The user's request, with the normalisation of the training run.</summary>
    public static StudyInputs RequestFor(StudyInputs request, VoxelMatch voxels)
    {
        var trained = Enum.Parse<RunNormalization>(voxels.Origin.Normalization, ignoreCase: true);
        if (request.NormalizeRuns is { } asked && asked != trained)
        {
            throw new InputException(
                $"The model's images had --normalize-runs {voxels.Origin.Normalization}, and new ones need the same. Leave the " +
                "option out.");
        }

        if (request is { Dataset: null, ImageTable: null, Responses.Count: 0, Images.Count: 0 })
        {
            throw new InputException("Give the images to decode with --responses or --images.");
        }

        return request with { NormalizeRuns = trained, NamesAreOptional = true, ExpectedRowLength = voxels.Origin.RowLength };
    }

    /// <param name="averages">Whether a stimulus's presentations become one image, as they do in a study.</param>
    public async Task<List<NewImage>> ReadAsync(bool averages)
    {
        var plan = await StudyPlanner.PlanAsync(context);
        var read = new List<(string? Stimulus, double[] Values)>();
        foreach (var planned in Chosen(plan))
        {
            read.AddRange(Read(await OpenAsync(planned)));
        }

        plan.WarnOfUnmatchedEvents(context);
        if (averages)
        {
            read = Averaged(read);
        }

        var names = read.Select(image => image.Stimulus).OfType<string>().Distinct(Names.Comparer);
        var texts = new StimulusList(names, plan.Naming.Table, plan.Naming.Exemplars).Texts;
        return read.ConvertAll(image =>
            new NewImage(image.Stimulus, image.Stimulus is null ? null : texts[Names.Key(image.Stimulus)], image.Values));
    }

    private static List<(string? Stimulus, double[] Values)> Averaged(List<(string? Stimulus, double[] Values)> images)
    {
        if (images.Exists(image => image.Stimulus is null))
        {
            throw new InputException(
                "--average joins the images of one stimulus, and these have no names. Give --stimulus-names.");
        }

        var means = new List<(string?, double[])>();
        foreach (var presentations in images.GroupBy(image => image.Stimulus!, image => image.Values, Names.Comparer))
        {
            var mean = presentations.First();
            foreach (var other in presentations.Skip(1))
            {
                TensorPrimitives.Add(mean, other, mean);
            }

            TensorPrimitives.Divide(mean, presentations.Count(), mean);
            means.Add((presentations.Key, mean));
        }

        return means;
    }

    // A study takes each loose file for a participant. Here they are all of one person, unless they name several.
    private IReadOnlyList<PlannedParticipant> Chosen(StudyPlan plan)
    {
        var people = plan.Participants;
        var areLooseFiles = context.Request.Responses.Count > 0 && people.All(one => NameParts.Subject(one.Name) is null);
        if (people.Count > 1 && !areLooseFiles)
        {
            return plan.Choose([NameParts.Subject(participant) ?? participant]);
        }

        if (NameParts.Subject(people[0].Name) is { } theirs && NameParts.Subject(participant) is { } ours && theirs != ours)
        {
            context.Warnings.Add(
                $"The images are of {theirs}, and the model is of {ours}. A model fits one person's brain alone.");
        }

        return people;
    }

    private async Task<Recording> OpenAsync(PlannedParticipant planned)
    {
        var recording = await (planned with { Normalization = RunNormalization.None }).OpenAsync(context);
        try
        {
            recording = planned.Normalized(recording);
        }
        catch (InputException error)
        {
            throw new InputException(
                $"The model's images had --normalize-runs {voxels.Origin.Normalization}, which cannot be repeated for the new " +
                $"ones. {error.Message}",
                error);
        }

        planned.Describe(recording, context);
        context.Warnings.AddRange(recording.Warnings.Except([Masks.NoneWarning]));
        return recording;
    }

    private List<(string? Stimulus, double[] Values)> Read(Recording recording)
    {
        var places = voxels.In(recording);
        int[] ascending = [.. places.Distinct().Order()];
        var order = Array.ConvertAll(places, place => Array.BinarySearch(ascending, place));
        recording = WithoutEmptyImages(recording with { Chosen = ascending });
        var images = recording.ReadAll();
        RequireUnmasked(recording, images, order);
        var areNamed = recording.Labels is not { ArePlaceholders: true };
        var stored = new double[ascending.Length];
        var read = new List<(string?, double[])>();
        foreach (var (trial, image) in recording.Trials.Zip(images))
        {
            image.CopyTo(stored, 0);
            var values = image.Length == order.Length ? image : new double[order.Length];
            for (var voxel = 0; voxel < order.Length; voxel++)
            {
                values[voxel] = stored[order[voxel]] - voxels.Origin.MeanImage[voxel];
            }

            RequireValues(recording, trial, values);
            read.Add((areNamed ? trial.Stimulus : null, values));
        }

        return read;
    }

    private Recording WithoutEmptyImages(Recording recording)
    {
        var empty = EmptyImages.In(recording, onProgress: null);
        if (empty.Count == recording.Trials.Count)
        {
            throw new InputException(
                $"{recording.Origin} has only zeros or missing values at the model's {voxels.Labels.Count} voxels.");
        }

        if (empty.Count > 0)
        {
            var shown = Names.List(empty.Keys.Order().Select(trial => recording.Trials[trial].Stimulus));
            context.Warnings.Add($"{empty.Count} images have no values or only zeros, and were left out: {shown}.");
        }

        return recording.Without(empty);
    }

    // A mask leaves zeros. Among one or two images, a few zeros can as well be measured values.
    private void RequireUnmasked(Recording recording, double[][] images, int[] order)
    {
        const int DecisiveImages = 3;
        var zero = voxels.Labels.Where((_, voxel) => images.All(image => image[order[voxel]] == 0)).ToList();
        if (zero.Count > (images.Length < DecisiveImages ? order.Length / 10 : 0))
        {
            throw new InputException(
                $"{recording.Origin} is zero in every image at {zero.Count} of the model's {order.Length} voxels: " +
                $"{Names.List(zero)}. Check the participant, or fit the model within a --mask that both sets of images fill.");
        }
    }

    private void RequireValues(Recording recording, Trial trial, double[] values)
    {
        if (!TensorPrimitives.IsFiniteAll<double>(values))
        {
            var missing = voxels.Labels.Where((_, voxel) => !double.IsFinite(values[voxel])).ToList();
            throw new InputException(
                $"{recording.Origin}: the image {Names.Quote(trial.Stimulus)} has no value at {missing.Count} of the model's " +
                $"{values.Length} voxels: {Names.List(missing)}. Fit the model within a --mask that both sets of images fill.");
        }
    }
}
