using NeuroBasis.Data.Arrays;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains;

/// <summary>Responses as a bare matrix, whose presentations are its rows or its columns, whichever the names fit.</summary>
internal static class MatrixResponses
{
    public static RawResponses Read(ResponseSource source, NumericArray matrix, MatFile? file)
    {
        if (matrix.Values.Length == 0)
        {
            throw matrix.Unexpected("responses");
        }

        bool Fits(int count) => count == matrix.Rows || count == matrix.Columns;
        var labels = LabelReader.Read(source, Fits, file);
        if (!Fits(labels.Stimuli.Count))
        {
            throw new InputException(
                $"{matrix.Place} is {matrix.Rows} x {matrix.Columns}, but {labels.Origin} names " +
                $"{labels.Stimuli.Count} stimuli. Give one name for every presentation, repeats included.");
        }

        if (matrix.Rows == matrix.Columns)
        {
            source.Options.Warn?.Invoke("the matrix is square; its rows were taken as presentations and its columns as voxels.");
        }

        return labels.Attach(source.Path, labels.Stimuli.Count == matrix.Rows ? matrix.Row : matrix.Column);
    }
}
