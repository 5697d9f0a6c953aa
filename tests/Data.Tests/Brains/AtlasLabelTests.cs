using System.Buffers.Binary;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Regions;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Tests.Brains;

/// <summary>The atlas is a row of voxels 2 mm apart. The insula is its region 2, with the voxels at 4 and 6 mm.</summary>
public sealed class AtlasLabelTests : IDisposable
{
    private const string Insula = "Insula (number 2) has 2 voxels, centred at (5, 10, -20) mm";

    private static readonly double[] Numbers = [0, 1, 2, 2, 3, 3, 3];
    private static readonly VoxelGrid Grid =
        new([7, 1, 1], [2, 0, 0, 0, 0, 2, 0, 10, 0, 0, 2, -20, 0, 0, 0, 1], [0, 1, 2, 3, 4, 5, 6]) { SpaceCode = 2 };

    private static readonly ImageSpace Row = ImageSpace.Of(Volume.Of(Grid) with { Cells = null });

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("index\tname\tcolor\n1\tLeft front\t#ff0000\n2\tInsula\t#00ff00\n3\tBack\t#0000ff\n")]
    [InlineData("Region;ID\nInsula;2\nLeft front;1\nBack;3\n")]
    [InlineData("# No. Name R G B A\n0   Unknown 0 0 0 0\n1   Left front  7 1 8 0\n2   Insula  2 1 1 0\n3\tBack  2 1 1 0\n")]
    [InlineData("11,Left front,1\n12,Insula,2\n13,Back,3\n")]
    [InlineData("My atlas\nhemisphere,name,index\nL,Left front,1\nR,Insula,2\nR,Back,3\n")]
    [InlineData("Left front\nInsula\nBack\n")]
    [InlineData("Gyrus, front\nInsula\nGyrus, back\n")]
    [InlineData("Name\nLeft front\nInsula\nBack\n")]
    [InlineData("ROI Name\nLeft front\nInsula\nBack\n")]
    [InlineData("\"x\"\nLeft front\nInsula\nBack\n")]
    [InlineData("0\nBackground\nLeft front\nInsula\nBack\n")]
    [InlineData("Background+FreeSurfer_Defined_Medial_Wall\nLeft front\nInsula\nBack\n")]
    [InlineData("BG\nInsula\nBack\n")]
    [InlineData("0,Medial_Wall\n1,Front\n2,Insula\n3,Back\n")]
    [InlineData("<?xml version='1.0' encoding='windows-1252'?><atlas><data><label index='1'>A</label>" +
        "<label index='2'>Insula</label><label index='3'>C</label></data></atlas>")]
    [InlineData("Unclassified\nLeft front\nInsula\nBack\n")]
    [InlineData("b'Background'\nb'Left front'\nb'Insula'\nb'Back'\n")]
    [InlineData(",0\n0,Background\n1,Left front\n2,Insula\n3,Back\n")]
    [InlineData(",name,id\n0,Left front,1\n1,Insula,2\n2,Back,3\n")]
    [InlineData("\"index\"\t\"name\"\n\"1\"\t2\t\"Insula\"\n\"2\"\t1\t\"Left front\"\n\"3\"\t3\t\"Back\"\n")]
    [InlineData("Insula\n2 120 18 130 255\nLeft front\n1 120 18 131 255\nBack\n3 1 1 1 255\n")]
    [InlineData("0 0 0 0 0 0 0 \"Clear Label\"\n1 9 0 0 1 1 1 \"A 1\"\n2 0 9 0 1 1 1 \"Insula\"\n3 0 0 9 1 1 1 \"A 2\"\n")]
    [InlineData("IN\tInsula\t2\nFR\tFront\t1\nBA\tBack\t3\n")]
    [InlineData("IN Insula 2\nFR Front 1\nBA Back 3\n")]
    [InlineData("Insula\tL\t2\nFront\tL\t1\nBack\tR\t3\n")]
    [InlineData("<atlas><data><label index='0'>A, b</label><label index='1'>Insula</label>" +
        "<label index='2'>C</label></data></atlas>")]
    [InlineData("<atlas><header><type>Probabilistic</type></header><data><label index='0'>None</label>" +
        "<label index='1'>Insula</label><label index='2'>C</label></data></atlas>")]
    [InlineData("<atlas><header><type>Label</type></header><data><label index='0'>Unclassified</label>" +
        "<label index='1'>A</label><label index='2'>Insula</label><label index='3'>C</label></data></atlas>")]
    [InlineData("<atlas><data><label><index>1</index><name>A</name></label><label><index>2</index><name>Insula</name></label>" +
        "<label><index>3</index><name>C</name></label></data></atlas>")]
    public void Labels_are_read_as_programs_save_them(string labels)
    {
        var kept = Choose("insula", labels);

        Assert.Equal([2, 3], kept.Chosen!);
        Assert.Equal(Insula, kept.Facts[^1]);
        Assert.Equal(3, kept.Regions!.Names.Count);
        Assert.Empty(kept.Warnings);
    }

    [Theory]
    [InlineData("IN", "IN\tInsula\t2\nFR\tFront\t1\nBA\tBack\t3\n")]
    [InlineData("Network 2", "1 Network 1\n2 Network 2\n3 Network 3\n")]
    [InlineData("Area 2", "Area 1\nArea 2\nArea 3\n")]
    public void A_region_is_found_by_its_abbreviation_or_by_a_name_with_a_number(string roi, string labels) =>
        Assert.Equal([2, 3], Choose(roi, labels).Chosen!);

    [Theory]
    [InlineData("Hintergrund\nFront\nInsula\nBack\n", "they end at 4, but the atlas's numbers end at 3.*delete that line")]
    [InlineData("Front\nInsula\n", "they end at 2, but")]
    [InlineData("Background\nInsula\nBack\n", "they end at 2, but")]
    [InlineData(",name\n0,Front\n1,Insula\n2,Back\n", "gives 'Front' the number 0.*add 1")]
    [InlineData("index,name\n0,Front\n1,Insula\n2,Back\n3,Lost\n", "gives 'Front' the number 0")]
    [InlineData("\"\",\"x\"\n1,Background\n2,Front\n3,Insula\n4,Back\n", "subtract 1")]
    [InlineData("index,name\n1,Front\n2,Insula\n", "no row for these numbers of atlas.nii: 3")]
    [InlineData("1,Insula,2\n2,Front,1\n3,Back,3\n", "in column 1 and in column 3")]
    [InlineData("1,Front\n2,Insula\n2,Other\n3,Back\n", "the number 2 two names")]
    [InlineData("1,Front\n2,Insula\nthree,Back\n", "line 3: 'three'")]
    [InlineData("<atlas><data><label>A</label></data></atlas>", "no number as its index")]
    [InlineData("<atlas><data>", "its XML breaks off")]
    [InlineData("index,name\n1,\n2,\n3,\n", "the headings index and name")]
    [InlineData("# nothing\n", "the headings index and name")]
    public void Labels_that_do_not_fit_stop_the_run(string labels, string pattern) =>
        Assert.Matches(pattern, Assert.Throws<InputException>(() => Choose("insula", labels)).Message);

    [Fact]
    public void Labels_are_held_against_regions_outside_the_mask_too()
    {
        var masked = Empty(Row) with { Chosen = [1, 2, 3] };
        Atlas With(string labels) => new(WriteAtlas(), _folder.Write("labels.txt", labels), ["insula"]);

        Assert.Equal([2, 3], With("Front\nInsula\nBack\n").Apply(masked, ReadOptions.Default).Chosen!);
        Assert.Throws<InputException>(() => With("Insula\nBack\n").Apply(masked, ReadOptions.Default));
    }

    [Fact]
    public void Labels_that_were_scaled_to_bytes_are_whole_numbers_again()
    {
        const int DataTypePlace = 70, SlopePlace = 112, DataPlace = 352, UInt8 = 2;
        var header = File.ReadAllBytes(WriteAtlas())[..DataPlace];
        header[DataTypePlace] = UInt8;
        BinaryPrimitives.WriteSingleLittleEndian(header.AsSpan(SlopePlace), 12f / 255);
        Recording Apply(byte[] stored)
        {
            File.WriteAllBytes(_folder["scaled.nii"], [.. header, .. stored]);
            return new Atlas(_folder["scaled.nii"], null, ["2"]).Apply(Empty(Row), ReadOptions.Default);
        }

        // The bytes stand for 0, 0, 1.976, 1.976, 3.012, 12 and 12. The byte 50 is far from any whole number.
        Assert.Equal([2, 3], Apply([0, 0, 42, 42, 64, 255, 255]).Chosen!);
        Assert.Contains("a whole number", Assert.Throws<InputException>(() => Apply([0, 0, 42, 42, 50, 255, 255])).Message);
    }

    [Theory]
    [InlineData("LH_Vis", "RH_Vis", "1,LH_Vis\n2,RH_Vis\n", "is 'RH_Vis' in .*rh.label.gii, but 'LH_Vis'")]
    [InlineData("LH_Vis", "RH_Vis", "1,LH_Vis\n", "is 'RH_Vis' in .*rh.label.gii, but 'LH_Vis'")]
    [InlineData("Vis", "Vis", "1,LH_Vis\n2,RH_Vis\n", "Both hemispheres")]
    [InlineData(null, null, "1,LH_Vis\n2,RH_Vis\n", "Both hemispheres")]
    public void One_hemisphere_never_gets_the_names_of_the_other(string? left, string? right, string labels, string pattern) =>
        Assert.Matches(pattern, Assert.Throws<InputException>(() => ChooseOnSurface("LH_Vis", left, right, labels)).Message);

    [Theory]
    [InlineData("LH_Vis", null, "LH_Vis (number 1) has 2 vertices, in cortex_left")]
    [InlineData("Vis", "1,Vis\n", "Vis (number 1) has 4 vertices, in cortex_left and cortex_right")]
    public void A_region_of_a_surface_is_reported_with_its_sides(string roi, string? labels, string expected) =>
        Assert.Equal(expected, ChooseOnSurface(roi, "LH_Vis", "RH_Vis", labels).Facts[^1]);

    // The sizes and centres are nibabel's. The last table is that of AAL2, beside an image of the first AAL.
    [TheoryNeeding(Locations.SharedVariable)]
    [InlineData("Desikan", "L_fusiform_gyrus", 70, "(number 8) has 839 voxels, centred at (-26, -52, -27) mm", null)]
    [InlineData("Yeo-7", "1_Visual_Area", 7, "(number 1) has 1054 voxels, centred at (4, -72, 3) mm", null)]
    [InlineData("AAL", "L_Precentral_gyrus", 116, "(number 1) has 443 voxels, centred at (-41, -7, 48) mm", "ends at 116")]
    public void Published_atlases_are_read(string name, string roi, int regions, string summary, string? warning)
    {
        var path = Locations.InShared($"formats/atlases/{name}_space-MNI152NLin6_res-4x4x4.nii.gz");
        var space = NiftiImage.Open(path).Volumes().Space;

        var kept = new Atlas(path, Locations.InShared($"formats/atlases/{name}.csv"), [roi])
            .Apply(Empty(space), ReadOptions.Default);

        Assert.Equal(regions, kept.Regions!.Names.Count);
        Assert.Equal($"{roi} {summary}", kept.Facts[^1]);
        Assert.Equal(warning is null ? 0 : 1, kept.Warnings.Count);
        Assert.All(kept.Warnings, text => Assert.Contains(warning!, text));
    }

    [FactNeeding(Locations.SharedVariable)]
    public void FreeSurfers_colour_table_names_any_of_its_atlases()
    {
        NiftiWriter.Write(_folder["aseg.nii"], Grid, [0, 17, 1007, 1007, 53, 2007, 2007]);
        var atlas = new Atlas(_folder["aseg.nii"], Locations.InShared("formats/atlases/FreeSurferColorLUT.txt"), []);

        var read = atlas.Apply(Empty(Row), ReadOptions.Default);

        Assert.Equal(["Left-Hippocampus", "Right-Hippocampus", "ctx-lh-fusiform", "ctx-rh-fusiform"], read.Regions!.Names);
        Assert.Empty(read.Warnings);
    }

    private static Recording Empty(ImageSpace space) => new("betas", [], [], space);

    private string WriteAtlas()
    {
        NiftiWriter.Write(_folder["atlas.nii"], Grid, Numbers);
        return _folder["atlas.nii"];
    }

    private Recording Choose(string roi, string labels) => new Atlas(WriteAtlas(), _folder.Write("labels.txt", labels), [roi])
        .Apply(Empty(Row), ReadOptions.Default);

    /// <summary>Each hemisphere has three vertices, of which two are in its region 1.</summary>
    private Recording ChooseOnSurface(string roi, string? leftName, string? rightName, string? labels)
    {
        string Write(string side, string? name) => _folder.Write($"{side}.label.gii", $"""
            <GIFTI><LabelTable>{(name is null ? "" : $"<Label Key='1'>{name}</Label>")}</LabelTable>
            <DataArray Dimensionality="1" Dim0="3" Encoding="ASCII"><Data>0 1 1</Data></DataArray></GIFTI>
            """);

        Write("rh", rightName);
        BrainStructure[] sides = [new(BrainStructure.LeftCortex, 3), new(BrainStructure.RightCortex, 3)];
        var surface = new SurfaceSpace(SurfaceSpace.Gifti, sides);
        return new Atlas(Write("lh", leftName), labels is null ? null : _folder.Write("labels.csv", labels), [roi])
            .Apply(Empty(ImageSpace.Of(surface)), ReadOptions.Default);
    }
}
