namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>A table of any format, with a row per presentation.</summary>
internal sealed class TabularLayout : ILayout
{
    public ImageFile Open(ResponseSource source) => TableResponses.Open(source);
}
