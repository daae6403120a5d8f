# One member of a three-member etcd for minlex's replicas: etcd --config-file etcd.yaml
# On the other two machines, change the name and this member's own address.
name: one
data-dir: /var/lib/etcd/minlex
initial-cluster: one=https://10.0.1.1:2380,two=https://10.0.1.2:2380,three=https://10.0.1.3:2380
initial-cluster-token: minlex
listen-peer-urls: https://10.0.1.1:2380
initial-advertise-peer-urls: https://10.0.1.1:2380
listen-client-urls: https://10.0.1.1:2379
advertise-client-urls: https://10.0.1.1:2379

# Whoever can reach etcd can change the dictionaries, so clients and members show certificates.
client-transport-security:
  cert-file: /etc/etcd/server.pem
  key-file: /etc/etcd/server.key
  trusted-ca-file: /etc/etcd/ca.pem
  client-cert-auth: true
peer-transport-security:
  cert-file: /etc/etcd/server.pem
  key-file: /etc/etcd/server.key
  trusted-ca-file: /etc/etcd/ca.pem
  client-cert-auth: true

# A group of writes has up to 1.4 MB, so this must not be lower than its default.
max-request-bytes: 1572864
# Allow three times the size of all the dictionaries, and 512 MB more.
quota-backend-bytes: 4294967296
# etcd holds this many entries in memory, and minlex's can be large.
snapshot-count: 1000
# minlex compacts after each of its snapshots. This is for --etcd-keep-history.
auto-compaction-mode: periodic
auto-compaction-retention: 5m
