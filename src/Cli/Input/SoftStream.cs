using System.Numerics;
using System.Runtime.InteropServices;

namespace ConvCodes.Cli.Input;

/// <summary>Reads a capture in any format as the decoders' soft values.</summary>
internal sealed class SoftStream(Stream source, SoftFormat format, bool negate, float? scale) : Stream
{
    // The level is taken from a fixed number of samples, so that it does not depend on how a pipe delivers them.
    private const int LevelBytes = 1 << 14;

    private readonly byte[] _raw = new byte[format == SoftFormat.Float32 ? 1 << 22 : 0];
    private float? _scale = scale is { } given ? SoftValues.CheckScale(given) : null;
    private int _start, _end;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(Span<byte> buffer)
    {
        Span<sbyte> soft = MemoryMarshal.Cast<byte, sbyte>(buffer);
        int count = format == SoftFormat.Float32 ? ReadFloats(soft) : source.Read(buffer);
        if (format == SoftFormat.Uint8)
            SoftValues.FromLibfec(buffer[..count], soft);
        if (negate)
            Negate(soft[..count]);
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    // −128 has no negative, so it becomes 127.
    private static void Negate(Span<sbyte> soft)
    {
        foreach (ref Vector<sbyte> values in MemoryMarshal.Cast<sbyte, Vector<sbyte>>(soft))
            values = -Vector.Max(values, new(-sbyte.MaxValue));
        foreach (ref sbyte value in soft[^(soft.Length % Vector<sbyte>.Count)..])
            value = (sbyte)Math.Min(-value, sbyte.MaxValue);
    }

    private int ReadFloats(Span<sbyte> soft)
    {
        if (_end - _start < sizeof(float))
        {
            _raw.AsSpan(_start.._end).CopyTo(_raw);
            (_start, _end) = (0, _end - _start);
            _end += source.ReadAtLeast(_raw.AsSpan(_end, (_scale is null ? LevelBytes : _raw.Length) - _end),
                (_scale is null ? LevelBytes : sizeof(float)) - _end, throwOnEndOfStream: false);
            if (_end is > 0 and < sizeof(float))
                throw new InputException($"The input ends in the middle of a value: float32 values are 4 bytes, and {_end} are left over.");
        }
        ReadOnlySpan<float> samples = MemoryMarshal.Cast<byte, float>(_raw.AsSpan(_start.._end));

        // Silence before the signal says nothing about its level.
        if (_scale is null && samples.ContainsAnyExcept(0))
            _scale = SoftValues.ScaleOf(samples);
        samples = samples[..Math.Min(samples.Length, soft.Length)];
        SoftValues.Quantize(samples, soft, _scale ?? SoftValues.DefaultScale);
        _start += samples.Length * sizeof(float);
        return samples.Length;
    }
}
