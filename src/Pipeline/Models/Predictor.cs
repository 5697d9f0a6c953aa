using System.Numerics.Tensors;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Pipeline.Models;

/// <summary>Applies a model to the features of new words.</summary>
internal static class Predictor
{
    /// <summary>From a column per entry of the model's support, a column per task.</summary>
    public static NamedTable Predict(Model model, NamedTable features)
    {
        Limits.Require((long)features.Rows.Count * model.Tasks.Count, Limits.Cells, "The prediction", "cells");
        var cells = new double[features.Rows.Count * model.Tasks.Count];
        for (var row = 0; row < features.Rows.Count; row++)
        {
            var image = cells.AsSpan(row * model.Tasks.Count, model.Tasks.Count);
            model.Intercepts.CopyTo(image);
            foreach (var (place, coefficients) in model.Coefficients.Index())
            {
                TensorPrimitives.MultiplyAdd(coefficients, features.Row(row)[place], image, image);
            }
        }

        return new NamedTable(features.Rows, model.Tasks, cells);
    }
}
