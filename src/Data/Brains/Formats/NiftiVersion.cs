using NeuroBasis.Data.Arrays;

namespace NeuroBasis.Data.Brains.Formats;

/// <summary>Where a NIfTI version keeps its header's fields, after nifti1.h and nifti2.h.</summary>
internal sealed record NiftiVersion(
    int Bytes,
    int Magic,
    NiftiVersion.Field Dim,
    NiftiVersion.Field Datatype,
    NiftiVersion.Field Pixdim,
    NiftiVersion.Field VoxOffset,
    NiftiVersion.Field Scaling,
    NiftiVersion.Field FormCodes,
    NiftiVersion.Field Quaternion,
    NiftiVersion.Field Srows,
    NiftiVersion.Field Units,
    NiftiVersion.Field Intent,
    int Description)
{
    public static readonly NiftiVersion One = new(
        Bytes: 348,
        Magic: 344,
        Dim: new(40, NumberType.Int16, 8),
        Datatype: new(70, NumberType.Int16, 2),
        Pixdim: new(76, NumberType.Float32, 8),
        VoxOffset: new(108, NumberType.Float32, 1),
        Scaling: new(112, NumberType.Float32, 2),
        FormCodes: new(252, NumberType.Int16, 2),
        Quaternion: new(256, NumberType.Float32, 6),
        Srows: new(280, NumberType.Float32, 12),
        Units: new(123, NumberType.UInt8, 1),
        Intent: new(68, NumberType.Int16, 1),
        Description: 148);

    public static readonly NiftiVersion Two = new(
        Bytes: 540,
        Magic: 4,
        Dim: new(16, NumberType.Int64, 8),
        Datatype: new(12, NumberType.Int16, 2),
        Pixdim: new(104, NumberType.Float64, 8),
        VoxOffset: new(168, NumberType.Int64, 1),
        Scaling: new(176, NumberType.Float64, 2),
        FormCodes: new(344, NumberType.Int32, 2),
        Quaternion: new(352, NumberType.Float64, 6),
        Srows: new(400, NumberType.Float64, 12),
        Units: new(500, NumberType.Int32, 1),
        Intent: new(504, NumberType.Int32, 1),
        Description: 240);

    public static readonly NiftiVersion[] All = [One, Two];

    /// <summary>A header for float32 values, with the four bytes that say whether extensions follow.</summary>
    public byte[] NewHeader(int[] sizes, int extensionBytes = 0)
    {
        const int Float32Code = 16;
        var header = new byte[Bytes + 4];
        new Field(0, NumberType.Int32, 1).Write(header, Bytes);
        (this == One ? "n+1\0"u8 : "n+2\0\r\n\u001a\n"u8).CopyTo(header.AsSpan(Magic));
        Dim.Write(header, [sizes.Length, .. sizes, .. Enumerable.Repeat(1, 7 - sizes.Length)]);
        Datatype.Write(header, Float32Code, 8 * sizeof(float));
        Pixdim.Write(header, 1, 1, 1, 1, 1, 1, 1, 1);
        VoxOffset.Write(header, header.Length + extensionBytes);
        Scaling.Write(header, 1, 0);
        header[Bytes] = (byte)Math.Sign(extensionBytes);
        return header;
    }

    /// <summary>Neighbouring numbers of one type, such as scl_slope and scl_inter, or qform_code and sform_code.</summary>
    internal sealed record Field(int Offset, NumberType Type, int Count)
    {
        public double[] Read(byte[] header, bool isBigEndian)
        {
            var values = new double[Count];
            ByteSource.Decode(header.AsSpan(Offset, Count * ByteSource.SizeOf(Type)).ToArray(), Type, isBigEndian, values);
            return values;
        }

        public void Write(byte[] header, params double[] values)
        {
            using var writer = new BinaryWriter(new MemoryStream(header) { Position = Offset });
            Action<double> write = Type switch
            {
                NumberType.UInt8 => value => writer.Write((byte)value),
                NumberType.Int16 => value => writer.Write((short)value),
                NumberType.Int32 => value => writer.Write((int)value),
                NumberType.Int64 => value => writer.Write((long)value),
                NumberType.Float32 => value => writer.Write((float)value),
                _ => writer.Write,
            };
            Array.ForEach(values, write);
        }
    }
}
