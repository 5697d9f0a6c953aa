namespace NeuroBasis.Evaluation.Folds;

/// <summary>The stimuli that a fit learns from, and those that it must predict.</summary>
internal sealed record Fold(int[] Training, int[] HeldOut)
{
    public int Stimuli => Training.Length + HeldOut.Length;

    public static Fold Without(int stimuli, params int[] heldOut) =>
        new([.. Enumerable.Range(0, stimuli).Where(stimulus => !heldOut.Contains(stimulus))], heldOut);
}
