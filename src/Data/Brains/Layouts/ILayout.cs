namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>One way in which a program saves responses. A layout serves one participant, and may remember what it read.</summary>
internal interface ILayout
{
    /// <summary>Every layout, the particular before the general. The last takes any file.</summary>
    static ILayout[] All() =>
    [
        new UnreadLayout(), new SpmLayout(), new FeatLayout(), new GlmSingleLayout(), new PereiraLayout(), new MitchellLayout(),
        new GiftiLayout(), new CiftiLayout(), new NiftiLayout(), new ArrayLayout(), new TabularLayout(),
    ];

    /// <summary>The files of responses in a folder that this layout's program wrote. Empty for any other folder.</summary>
    IEnumerable<string> FilesIn(string folder) => [];

    /// <summary>Reads as little as tells the images' number, space and names. Null if the file has another layout.</summary>
    ImageFile? Open(ResponseSource source);
}
