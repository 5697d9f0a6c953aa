using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Models;

/// <summary>The leave-one-out residuals R of a fit on its training stimuli, as inner products with all that is scored.</summary>
/// <param name="AmongResiduals">R R'.</param>
/// <param name="WithObserved">A row y R' for each held-out image y.</param>
/// <param name="WithPredicted">The same for each prediction.</param>
internal sealed record ResidualProducts(Dense AmongResiduals, Dense WithObserved, Dense WithPredicted);

/// <summary>
/// A fold's held-out images and their predictions, which is all that a score gets to see. They are given as inner products,
/// so that a model which knows the images by their Gram matrix never has to form an image.
/// </summary>
internal abstract class Predictions(Fold fold)
{
    public Fold Fold => fold;

    public HeldOutProducts Products => field ??= Compare();

    /// <summary>
    /// Each prediction as a row of weights on the images of all stimuli, if the model has that form. Otherwise null.
    /// </summary>
    public virtual Dense? Mixtures => null;

    /// <summary>Per held-out stimulus, the squared distance of its image from the training mean.</summary>
    public abstract double[] Baselines();

    /// <summary>Held-out stimuli by the fold's voxels, the training mean included.</summary>
    public abstract Dense Images();

    /// <summary>Only for a table that has <see cref="ScaledFeatures.OtherWords"/>.</summary>
    public abstract WordMatches Matches();

    /// <summary>Null unless the fit has exact leave-one-out residuals, as ridge does. The caller may overwrite them.</summary>
    public virtual ResidualProducts? Residuals() => null;

    protected abstract HeldOutProducts Compare();
}
