using System.Net.Sockets;
using ConvCodes;

namespace Packets;

/// <summary>The receiver: repairs the stream, and puts each source packet in its place.</summary>
internal sealed class Listener(Socket socket, byte[] data)
{
    private readonly PacketDecoder _decoder = new(Repair.Codec, Datagram.PacketLength, window: 15);
    private readonly Datagram _datagram = new();
    private readonly byte[] _packet = new byte[Datagram.PacketLength];

    public Tally Tally { get; } = new(Repair.Codec.Code);

    /// <summary>Waits for so many datagrams.</summary>
    public void Receive(int count)
    {
        for (int i = 0; i < count; i++)
        {
            if (socket.Receive(_datagram.Bytes) != _datagram.Bytes.Length)
                continue;
            if (_datagram.SourceCount > 0)
                _decoder.EndAt(_datagram.SourceCount);
            _decoder.Add(_datagram.Index, _datagram.Packet);
            while (_decoder.TryRead(out long source, _packet))
            {
                _packet.CopyTo(data, source * _packet.Length);
                Tally.Add(source, _datagram.Index);
            }
        }
    }

    /// <summary>Stops waiting, and gives the numbers of the sources that are lost for good.</summary>
    public List<long> Close()
    {
        _decoder.Flush();
        List<long> lost = [];
        while (_decoder.TryReadLost(out long first, out long count))
        {
            for (long source = first; source < first + count; source++)
                lost.Add(source);
        }
        return lost;
    }
}
