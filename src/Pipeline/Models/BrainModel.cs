using NeuroBasis.Data;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Models;

/// <summary>One participant's stored model, which predicts the images of new words and decodes new images.</summary>
public sealed class BrainModel
{
    private readonly Model _model;

    private BrainModel(Model model) => _model = model;

    /// <summary>The words or features that the model uses.</summary>
    public IReadOnlyList<string> Words => [.. _model.Support.Select(feature => _model.Features[feature])];

    /// <summary>Reads a model. It needs none of the files that it was fitted on.</summary>
    /// <param name="folder">The folder of a discovery, or one that <c>fit</c> wrote.</param>
    /// <param name="participant">Whose model it is. A folder with only one needs no name.</param>
    /// <exception cref="InputException">The folder has no such model, or it is damaged or of a newer format.</exception>
    public static BrainModel Open(string folder, string? participant = null) => new(RunModels.Read(folder, participant));

    /// <summary>Predicts each word's image, less the mean of the training images. The columns name the voxels.</summary>
    /// <param name="words">Words or phrases. None means all rows of the feature table.</param>
    /// <param name="inputs">The source of their features: <c>WordModel</c>, <c>Vectors</c> or <c>Features</c>.</param>
    /// <param name="warn">Hears what was assumed, such as a word that the word model does not know.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">A word has no features, or these are not of the kind that was fitted.</exception>
    public Task<NamedMatrix> PredictAsync(
        IReadOnlyList<string> words, StudyInputs inputs, Action<string>? warn = null, CancellationToken cancellation = default) =>
        SettingNames.InPropertiesAsync(PredictHereAsync(words, inputs, warn, cancellation));

    /// <summary>Ranks words for each new image of the participant, as <c>decode</c> does.</summary>
    /// <param name="words">The candidates. None means all rows of the feature table.</param>
    /// <param name="inputs">The images, as a study takes them, and the source of the words' features.</param>
    /// <param name="top">How many words to list for each image.</param>
    /// <param name="average">Whether the presentations of a stimulus are averaged first.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The images do not fit the model, or a word has no features.</exception>
    public Task<Decoding> DecodeAsync(
        IReadOnlyList<string> words, StudyInputs inputs, int top = Decoder.UsualTop, bool average = false,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(top, 1);
        var decoder = new Decoder(_model, inputs) { Top = top, Averages = average };
        return SettingNames.InPropertiesAsync(
            Task.Run(() => decoder.DecodeAsync(words, new Progress<ProgressUpdate>(), cancellation), cancellation));
    }

    private Task<NamedMatrix> PredictHereAsync(
        IReadOnlyList<string> words, StudyInputs inputs, Action<string>? warn, CancellationToken cancellation) => Task.Run(
        async () =>
        {
            var context = new LoadContext(inputs, new Progress<ProgressUpdate>(), cancellation);
            var predicted = Predictor.Predict(_model, await new ModelFeatures(_model, context).ReadAsync(words, []));
            foreach (var warning in context.Warnings.Concat(_model.Caveats()))
            {
                warn?.Invoke(SettingNames.AsProperties(warning));
            }

            return new NamedMatrix
            {
                Name = _model.Participant ?? "predicted",
                Stimuli = predicted.Rows,
                Columns = predicted.Columns,
                Rows = [.. predicted.Cells.Chunk(predicted.Columns.Count)],
            };
        },
        cancellation);
}
