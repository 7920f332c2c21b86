using System.Net.Sockets;
using ConvCodes;

namespace Packets;

/// <summary>Encodes source packets, and sends those that a lossy link lets through.</summary>
internal sealed class Sender(Socket socket, Func<bool> isLost)
{
    private readonly PacketEncoder _encoder = new(Repair.Codec, Datagram.PacketLength);
    private readonly byte[] _coded = new byte[Repair.Outputs * Repair.Memory * Datagram.PacketLength];
    private readonly Datagram _datagram = new();
    private long _sources;

    /// <summary>Sends one step, and gives the number of datagrams that got through.</summary>
    public int Write(ReadOnlySpan<byte> sources)
    {
        _sources += Repair.Inputs;
        return Send(_encoder.Write(sources, _coded));
    }

    /// <summary>The same for the tail.</summary>
    public int Finish()
    {
        _datagram.SourceCount = _sources;
        return Send(_encoder.Finish(_coded));
    }

    private int Send(int packets)
    {
        int sent = 0;
        for (int i = 0; i < packets; i++, _datagram.Index++)
        {
            if (isLost())
                continue;
            _coded.AsSpan(i * Datagram.PacketLength, Datagram.PacketLength).CopyTo(_datagram.Packet);
            socket.Send(_datagram.Bytes);
            sent++;
        }
        return sent;
    }
}
