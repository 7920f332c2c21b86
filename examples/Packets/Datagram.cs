using System.Buffers.Binary;

namespace Packets;

/// <summary>A coded packet on the wire: its number, the stream's length if it is of the tail or else zero, and its bytes.</summary>
internal sealed class Datagram
{
    public const int PacketLength = 1280;

    private const int HeaderLength = 2 * sizeof(long);

    public byte[] Bytes { get; } = new byte[HeaderLength + PacketLength];

    public long Index
    {
        get => BinaryPrimitives.ReadInt64BigEndian(Bytes);
        set => BinaryPrimitives.WriteInt64BigEndian(Bytes, value);
    }

    public long SourceCount
    {
        get => BinaryPrimitives.ReadInt64BigEndian(Bytes.AsSpan(sizeof(long)));
        set => BinaryPrimitives.WriteInt64BigEndian(Bytes.AsSpan(sizeof(long)), value);
    }

    public Span<byte> Packet => Bytes.AsSpan(HeaderLength);
}
