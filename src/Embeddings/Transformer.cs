using Microsoft.ML.OnnxRuntime;

namespace NeuroBasis.Embeddings;

/// <summary>A BERT network in ONNX Runtime. Any number of threads may use it at once.</summary>
internal sealed class Transformer : IDisposable
{
    // Enough rows that the weights, which do not fit in the processor's cache, are read seldom.
    private const int TokensPerBatch = 192;

    private readonly InferenceSession _session;

    public Transformer(byte[] model)
    {
        OrtEnv.Instance().DisableTelemetryEvents();

        // The runtime's own threads would split sums, and so round them, differently for each number of cores.
        using var options = new SessionOptions
        {
            IntraOpNumThreads = 1,
            InterOpNumThreads = 1,
            LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR,
        };
        _session = new InferenceSession(model, options);
    }

    public static int TextsPerBatch(int tokens) => Math.Max(1, TokensPerBatch / tokens);

    /// <summary>For up to a batch of equally long texts, each one's mean of the last layer over all its tokens.</summary>
    public float[][] MeanVectors(IReadOnlyList<int[]> texts)
    {
        // A short batch is filled with copies, so that a text always meets the same shapes, and the same rounding.
        var (length, rows) = (texts[0].Length, TextsPerBatch(texts[0].Length));
        long[] shape = [rows, length];
        long[] tokens = [.. Enumerable.Range(0, rows).SelectMany(row => texts[row % texts.Count])];
        using var numbers = OrtValue.CreateTensorValueFromMemory(tokens, shape);
        using var attended = OrtValue.CreateTensorValueFromMemory(Array.ConvertAll(tokens, _ => 1L), shape);
        using var segments = OrtValue.CreateTensorValueFromMemory(new long[tokens.Length], shape);
        using var options = new RunOptions();
        using var outputs = _session.Run(
            options, ["input_ids", "attention_mask", "token_type_ids"], [numbers, attended, segments], [_session.OutputNames[0]]);

        var layer = outputs[0].GetTensorDataAsSpan<float>();
        var perText = layer.Length / rows;
        var means = new float[texts.Count][];
        for (var text = 0; text < means.Length; text++)
        {
            means[text] = MeanOfRows(layer.Slice(text * perText, perText), length);
        }

        return means;
    }

    public void Dispose() => _session.Dispose();

    private static float[] MeanOfRows(ReadOnlySpan<float> cells, int rows)
    {
        var sums = new double[cells.Length / rows];
        for (var cell = 0; cell < cells.Length; cell++)
        {
            sums[cell % sums.Length] += cells[cell];
        }

        return Array.ConvertAll(sums, sum => (float)(sum / rows));
    }
}
