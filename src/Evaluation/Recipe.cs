using System.Numerics.Tensors;
using System.Text.Json.Serialization;
using NeuroBasis.Evaluation.Recipes;

namespace NeuroBasis.Evaluation;

/// <summary>
/// How features are scaled before words are selected. Derive from it for a recipe of your own. A recipe sees one stimulus at
/// a time, so it cannot carry anything from held-out stimuli into a fold.
/// </summary>
[JsonConverter(typeof(Converter))]
public abstract class Recipe
{
    /// <summary>Rows of counts get unit length, and columns unit deviation.</summary>
    public static Recipe Paper { get; } = new PaperRecipe();

    /// <summary>Square roots of counts, with rows of unit length. Columns are only centred.</summary>
    public static Recipe Hellinger { get; } = new HellingerRecipe();

    /// <summary>Rows of counts get unit length. Columns are only centred.</summary>
    public static Recipe Centred { get; } = new CentredRecipe();

    /// <summary>What results call the recipe. Runs with equal names count as the same, so give each variant its own.</summary>
    public abstract string Name { get; }

    /// <summary>What <see cref="ScaleCounts"/> does, as a sentence of the reports' methods paragraph.</summary>
    public abstract string Sentence { get; }

    /// <summary>Whether columns get unit deviation over a fold's training stimuli. They are always centred there.</summary>
    public abstract bool StandardizesColumns { get; }

    /// <summary>A warning that every page, table and figure of a run with this recipe carries, or null.</summary>
    public virtual string? Caveat => null;

    internal static IReadOnlyList<Recipe> All { get; } = [Paper, Hellinger, Centred];

    /// <summary>Scales one stimulus's counts in place. It is not called for a table of values.</summary>
    /// <param name="counts">The whole row, before any vocabulary narrows it.</param>
    public abstract void ScaleCounts(Span<double> counts);

    /// <summary>The name.</summary>
    public sealed override string ToString() => Name;

    internal static Recipe Named(string name) => Parts.Named(All, name, "--recipe");

    /// <summary>Gives a row the length 1. A row of zeros stays zero.</summary>
    /// <param name="row">The values to scale in place.</param>
    protected static void ToUnitLength(Span<double> row)
    {
        if (TensorPrimitives.Norm<double>(row) is > 0 and var length)
        {
            TensorPrimitives.Divide(row, length, row);
        }
    }

    internal sealed class Converter() : NameConverter<Recipe>(Named);
}
