/* What each vendor's text says, and what it hides. */
#include "support/dump.h"
#include "support/suite.h"

#define ASSERT_ENTRIES(describe, lsp, expected) ck_assert_str_eq(describe(&reading, lsp), expected)

/* The first LSP of a text that gives no warning. */
static const struct lsp *read_first(struct reading *reading, const char *format, const char *text)
{
    ck_assert_str_eq(read_dump_text(reading, text)->format, format);
    ck_assert_msg(reading->warnings.count == 0, "%s", reading->warnings.items[0]);
    ck_assert_uint_gt(reading->lsps.count, 0);
    return reading->lsps.items[0];
}

START_TEST(ios_tells_narrow_by_the_mask)
{
    struct reading reading = {0};
    const struct lsp *lsp = read_first(&reading, "cisco-ios",
                                       "Tag null:\n"
                                       "IS-IS Level-1 Link State Database:\n"
                                       "a.00-00 * 0x00000007 0x8A6D 403/* 1/0/1\n"
                                       "  Topology: IPv4 (0x0)\n"
                                       "            IPv6 (0x4002 ATT)\n"
                                       "  Metric: 10 IS b.01\n"
                                       "  Metric: 0 ES a\n"
                                       "  Metric: 99 IS (MT-IPv6) b.01\n"
                                       "  Metric: 10 IP 10.1.0.0 255.255.0.0\n"
                                       "  Metric: 74 IP-External 10.2.0.0 255.255.0.0\n"
                                       "  Metric: 148 IP-Interarea 10.3.0.0 255.255.0.0\n"
                                       "  Metric: 1 IP 10.0.0.0 255.0.255.0\n"
                                       "  Metric: 148 IP-Interarea 10.4.0.0/16\n"
                                       "  Metric: 7 IPv6-Interarea (MT-IPv6) 2001:DB8::/32\n"
                                       "a.01-00 0x00000002 0x1234 0 (200) 0/0/0\n");
    ck_assert(lsp->attached && lsp->overload && !lsp->instance);
    ck_assert(lsp->sequence == 7 && lsp->checksum == 0x8A6D && lsp->lifetime == 403);
    ck_assert_uint_eq(lsp->unknown, LSP_IS_TYPE_UNKNOWN);
    ASSERT_ENTRIES(describe_topologies, lsp, "0, 2 attached");
    ASSERT_ENTRIES(describe_neighbors, lsp, "2 b.01 10, 222/2 b.01 99");
    ASSERT_ENTRIES(
        describe_prefixes, lsp,
        "128 10.1.0.0/16 10, 130 10.2.0.0/16 10 external type2, 128 10.3.0.0/16 20 down external?, 128 "
        "10.0.0.0/8 1 invalid, 135 10.4.0.0/16 148 down, 237/2 2001:db8::/32 7 down");
    ck_assert_uint_eq(lsp->prefixes.items[1].line, 10);
    ck_assert(reading.lsps.items[1]->purged);
    reading_free(&reading);
}
END_TEST

START_TEST(xr_tells_narrow_by_the_keyword)
{
    struct reading reading = {0};
    const struct lsp *lsp = read_first(&reading, "cisco-iosxr",
                                       "IS-IS blue (Level-2) Link State Database\n"
                                       "a.00-00 0x00000001 0x0001 578  /*  0/0/0\n"
                                       "  MT: Standard (IPv4 Unicast)\n"
                                       "  MT: IPv6 Unicast      0/0/1\n"
                                       "  Metric: 10 IP 10.1.0.0/16\n"
                                       "  Metric: 10 IP-External 10.2.0.0/16\n"
                                       "  Metric: 100 IP-Extended-Interarea 10.3.0.0/16\n"
                                       "  Metric: 20 MT (IPv6 Unicast) IPv6-Ext-InAr 2001:db8::/32\n");
    ck_assert_str_eq(lsp->instance, "blue");
    ASSERT_ENTRIES(describe_topologies, lsp, "0, 2 overload");
    ASSERT_ENTRIES(describe_prefixes, lsp,
                   "128 10.1.0.0/16 10, 130 10.2.0.0/16 10 external type2?, 135 10.3.0.0/16 100 down, 237/2 "
                   "2001:db8::/32 20 down external");
    reading_free(&reading);
}
END_TEST

START_TEST(sub_tlvs_go_to_their_own_entry)
{
    struct reading reading = {0};
    const struct lsp *lsp =
        read_first(&reading, "cisco-iosxr",
                   "IS-IS 1 (Level-2) Link State Database\n"
                   "a.00-00 0x00000001 0x0001 578 0/0/0\n"
                   "  Metric: 10 IS-Extended b.00\n"
                   "    Local Interface ID: 9, Remote Interface ID: 50\n"
                   "    Interface IP Address: 10.0.0.1\n"
                   "    Neighbor IPv6 Address: 2001:db8::2\n"
                   "    Admin. Weight: 70\n"
                   "    Application Specific Link Attributes:\n"
                   "      Admin. Weight: 71\n"
                   "  Metric: 10 IS-Extended c.00\n"
                   "  MPLS SRLG: b.00\n"
                   "    Interface IP Address: 10.0.0.1\n"
                   "    SRLGs:\n"
                   "      [0]: 100, [1]: 200\n"
                   "  Metric: 0 IP-Extended 10.1.1.1/32\n"
                   "    Prefix Attribute Flags: X:0 R:1 N:1 E:0 A:0\n"
                   "    Admin. Tag: 65000\n"
                   "  SRv6 Locator: MT (IPv6 Unicast) fc00:1::/48 D:0 Metric: 0 Algorithm: 0\n"
                   "    Prefix Attribute Flags: X:1 R:0 N:0 E:0 A:0\n"
                   "    Admin. Tag: 1\n");
    const struct link_attributes *link = lsp->neighbors.items[0].attributes;
    ck_assert(link->has_ids && link->local_id == 9 && link->remote_id == 50);
    ck_assert(link->has_te_metric && link->te_metric == 70);
    ck_assert_str_eq(address_text(&link->local[0]).text, "10.0.0.1");
    ck_assert_str_eq(address_text(&link->remote[1]).text, "2001:db8::2");
    ck_assert_ptr_null(lsp->neighbors.items[1].attributes);
    const struct srlg *srlg = lsp->srlgs.items;
    ck_assert(srlg->groups.count == 2 && srlg->groups.items[1] == 200 &&
              prefix_equal(&srlg->local, link->local));
    ck_assert_uint_eq(lsp->prefixes.count, 1);
    const struct reach *reach = lsp->prefixes.items;
    ck_assert(reach->flags == REACH_HAS_PREFIX_FLAGS &&
              reach->prefix_flags == (PREFIX_FLAG_R | PREFIX_FLAG_N));
    ck_assert(reach->attributes->tags.count == 1 && reach->attributes->tags.items[0] == 65000);
    reading_free(&reading);
}
END_TEST

START_TEST(nxos_continues_a_tlv_without_its_keyword)
{
    struct reading reading = {0};
    const struct lsp *lsp = read_first(&reading, "cisco-nxos",
                                       "IS-IS Process: p LSP database VRF: red\n"
                                       "IS-IS Level-1 Link State Database\n"
                                       "a.00-00 0x00000001 0x0001 1199 0/0/1/3\n"
                                       "    MT TopoId : TopoId:0 Att: 0 Ol: 0\n"
                                       "                TopoId:16386 Att: 0 Ol: 0\n"
                                       "    TopoId: 2\n"
                                       "    MtExtend IS : b.01 Metric : 10\n"
                                       "                  c.00 Metric : 20\n"
                                       "    Extended IS : b.01 Metric : 30\n"
                                       "    Extended IP : 10.1.0.0/16 Metric : 10 (D)\n"
                                       "    MT-IPv6 Prefx : TopoId : 2\n"
                                       "                    2001:db8:1::/64 Metric : 1 (U/I)\n"
                                       "    Unknown Sub-TLV : Length : 1 Type : 4\n"
                                       "2001:db8:2::/64 Metric : 2 (D/E)\n");
    ck_assert_str_eq(lsp->instance, "red/p");
    ck_assert(lsp->overload && lsp->is_type == IS_TYPE_L2 && lsp->unknown == 0);
    ASSERT_ENTRIES(describe_topologies, lsp, "0, 2 attached");
    ASSERT_ENTRIES(describe_neighbors, lsp, "222/2 b.01 10, 222/2 c.00 20, 22 b.01 30");
    ASSERT_ENTRIES(describe_prefixes, lsp,
                   "135 10.1.0.0/16 10 down, 237/2 2001:db8:1::/64 1, 237/2 2001:db8:2::/64 2 down external");
    reading_free(&reading);
}
END_TEST

START_TEST(junos_detail_hides_flags_and_style)
{
    struct reading reading = {0};
    const struct lsp *lsp =
        read_first(&reading, "junos",
                   "IS-IS level 2 link-state database:\n"
                   "ISIS instance: Default, Routing Instance: red\n"
                   "a.00-00 Sequence: 0x5, Checksum: 0x4c04, Lifetime: 318 secs\n"
                   "   IPV4 Unicast IS neighbor: b.00 Metric: 10\n"
                   "   IPV4 UnicastIS neighbor: c.00 Metric: 100\n"
                   "   IP IPV4 Unicast prefix: 10.1.0.0/16 Metric: 10 External Down   <<<<< look\n"
                   "a.00-01 Sequence: 0x5, Checksum: 0x4c04, Lifetime: 318 secs\n"
                   "   V6 IPV6 Unicast prefix: 2001:db8::/32 Metric: 0 Internal Up\n");
    ck_assert_str_eq(lsp->instance, "red");
    ck_assert_uint_eq(lsp->unknown, LSP_OVERLOAD_UNKNOWN | LSP_ATTACHED_UNKNOWN | LSP_AREAS_UNKNOWN |
                                        LSP_PROTOCOLS_UNKNOWN | LSP_TOPOLOGIES_UNKNOWN |
                                        LSP_TOPOLOGY_FLAGS_UNKNOWN);
    ASSERT_ENTRIES(describe_topologies, lsp, "0, 2");
    ASSERT_ENTRIES(describe_neighbors, lsp, "22 b.00 10 wide?, 22 c.00 100");
    ASSERT_ENTRIES(describe_prefixes, lsp, "135 10.1.0.0/16 10 down external type2? wide?");
    ASSERT_ENTRIES(describe_prefixes, reading.lsps.items[1], "237/2 2001:db8::/32 0");
    reading_free(&reading);
}
END_TEST

START_TEST(junos_tlvs_replace_the_summary)
{
    struct reading reading = {0};
    const struct lsp *lsp =
        read_first(&reading, "junos",
                   "IS-IS level 1 link-state database:\n"
                   "a.00-00 Sequence: 0x5, Checksum: 0x4c04, Lifetime: 318 secs\n"
                   "   IS neighbor: b.00 Metric: 10\n"
                   "   IP prefix: 10.1.0.0/16 Metric: 5 External Up\n"
                   "  Header: LSP ID: a.00-00, Length: 122 bytes\n"
                   "    Checksum: 0x4c04, Sequence: 0x5, Attributes: 0xf <L1 L2 Overload Attached>\n"
                   "  TLVs:\n"
                   "    Area address: 49.0001 (3)\n"
                   "    IS neighbor: b.00, Internal, Metric: default 10\n"
                   "    IS extended neighbor: b.00, Metric: default 10\n"
                   "    IP address: 10.9.9.9\n"
                   "    IP external prefix: 10.1.0.0/16, External, Metric: default 5, Up\n"
                   "    IP extended prefix: 10.1.0.0/16 metric 5 down\n"
                   "    SRv6 Locator: fc00:1::/48, Metric: 0, MTID: 0, Flags: 0x0, Algorithm: 0\n"
                   "  No queued transmissions\n");
    ck_assert(lsp->overload && lsp->attached && lsp->is_type == IS_TYPE_L2 && lsp->unknown == 0);
    ck_assert(lsp->addresses.count == 1 && !lsp->neighbors.items[1].attributes);
    ASSERT_ENTRIES(describe_neighbors, lsp, "2 b.00 10, 22 b.00 10");
    ASSERT_ENTRIES(describe_prefixes, lsp, "130 10.1.0.0/16 5 external type2, 135 10.1.0.0/16 5 down");
    reading_free(&reading);
}
END_TEST

START_TEST(nokia_spreads_an_entry_over_lines)
{
    struct reading reading = {0};
    const struct lsp *lsp = read_first(&reading, "nokia-sros",
                                       "Rtr Base ISIS Instance 3 Database (detail)\n"
                                       "LSP ID : a.00-00 Level : L1\n"
                                       "Sequence : 0xa2 Checksum : 0x8dbe Lifetime : 1086\n"
                                       "Attributes: L1L2 ATT Max Area : 3\n"
                                       "            OV\n"
                                       "SYS ID : 0100.0000.0011 SysID Len : 6\n"
                                       "TLVs :\n"
                                       "  IS Neighbors :\n"
                                       "    Default Metric: (I) 9\n"
                                       "    Delay Metric : (I) 0\n"
                                       "    Neighbor : b.00\n"
                                       "  MT IS Nbrs :\n"
                                       "    MT ID : 2\n"
                                       "    Nbr : b.00\n"
                                       "    Default Metric : 10\n"
                                       "    Unresvd BW:\n"
                                       "    Nbr : c.00\n"
                                       "    Default Metric : 11\n"
                                       "  External Reach:\n"
                                       "    Default Metric: (E) 3\n"
                                       "    IP Address : 10.2.0.0\n"
                                       "    IP Mask : 255.255.0.0\n"
                                       "  TE IP Reach :\n"
                                       "    Default Metric : 20\n"
                                       "    Control Info: D S, prefLen 16\n"
                                       "    Prefix : 10.1.0.0\n"
                                       "    Sub TLV :\n"
                                       "      AttrFlags: R\n"
                                       "  IPv6 Reach:\n"
                                       "    Metric: (DE ) 30\n"
                                       "    Prefix : 2001:db8::/32\n"
                                       "  SRv6 Locator :\n"
                                       "    MT ID : 0\n"
                                       "    Metric: ( ) 1 Algo:0\n"
                                       "    Prefix : fc00:1::/48\n");
    ck_assert_str_eq(lsp_id_text(lsp->id).text, "0100.0000.0011.00-00");
    ck_assert(lsp->attached && lsp->overload && lsp->sequence == 0xA2 && !lsp->label);
    ASSERT_ENTRIES(describe_neighbors, lsp, "2 b.00 9, 222/2 b.00 10, 222/2 c.00 11");
    ASSERT_ENTRIES(describe_prefixes, lsp,
                   "130 10.2.0.0/16 3 down? external type2, 135 10.1.0.0/16 20 down, 236 2001:db8::/32 30 "
                   "down external");
    ck_assert_uint_eq(lsp->prefixes.items[1].prefix_flags, PREFIX_FLAG_R);
    reading_free(&reading);
}
END_TEST

START_TEST(huawei_marks_wide_and_down)
{
    struct reading reading = {0};
    const struct lsp *lsp = read_first(&reading, "huawei-vrp",
                                       "Database information for ISIS(7)\n"
                                       "Level-1 Link State Database\n"
                                       "0000.0000.0001.00-00* 0x0000000b 0x8249 1030 189 0/0/0\n"
                                       " SOURCE a.00\n"
                                       " Topology Standard, IPV6(ATT)\n"
                                       " NBR  ID 0000.0000.0002.01 COST: 30\n"
                                       "+MT NBR ID b.00 COST: 100 MT: 2 (IPV6)\n"
                                       " IP-Internal* 10.1.0.0 255.255.0.0 COST: 10\n"
                                       " IP-External 10.2.0.0 255.255.0.0 COST: 65\n"
                                       "+IP-Extended 10.3.0.0 255.255.0.0 COST: 65\n"
                                       " IPV6* 2001:DB8::/32 COST: 10 MT: 2\n");
    ck_assert_str_eq(reading.names.items[0].hostname, "a");
    ASSERT_ENTRIES(describe_topologies, lsp, "0, 2 attached");
    ASSERT_ENTRIES(describe_neighbors, lsp, "2 0000.0000.0002.01 30, 222/2 b.00 100");
    ASSERT_ENTRIES(describe_prefixes, lsp,
                   "128 10.1.0.0/16 10 down, 130 10.2.0.0/16 1 external type2, 135 10.3.0.0/16 65, 237/2 "
                   "2001:db8::/32 10 down");
    reading_free(&reading);
}
END_TEST

START_TEST(arista_has_decimal_headers)
{
    struct reading reading = {0};
    const struct lsp *lsp =
        read_first(&reading, "arista-eos",
                   "IS-IS Instance: x VRF: default\n"
                   "  IS-IS Level 1 Link State Database\n"
                   " U  L2.00-00 10 16 1188 138 L1 0000.0000.0002.00-00 <DBOverload>\n"
                   "      Area addresses:\n"
                   "        49.0001\n"
                   "        49.0002\n"
                   "      IS Neighbor (Narrow metrics, unsupported): b.00 Metric: 10\n"
                   "      IS Neighbor (MT-IPv6): b.00 Metric: 20\n"
                   "      Reachability (Narrow metrics, unsupported): 10.1.0.0/16 Metric: 10 Type: 1\n"
                   "      SRv6 Locator: fc00:1::/48 Topology: 0\n"
                   "        Metric: 30 Algorithm: 0 Flags: [D]\n"
                   "      Shared Risk Link Group:  Neighbor b.00 (Numbered)\n"
                   "        Interface Address: 10.0.0.1\n"
                   "        Group ID: 4\n");
    ck_assert(lsp_system(lsp->id) == 2 && lsp->sequence == 10 && lsp->checksum == 16);
    ck_assert(lsp->overload && !lsp->attached && lsp->is_type == IS_TYPE_L1);
    ck_assert(lsp->areas.count == 2 && lsp->addresses.count == 0 && lsp->srlgs.items[0].groups.items[0] == 4);
    ASSERT_ENTRIES(describe_neighbors, lsp, "2 b.00 10, 222/2 b.00 20");
    ASSERT_ENTRIES(describe_prefixes, lsp, "128 10.1.0.0/16 10 down? external? type2?");
    reading_free(&reading);
}
END_TEST

START_TEST(a_wide_copy_shows_the_down_bit)
{
    struct reading reading = {0};
    const struct lsp *lsp = read_first(&reading, "frr",
                                       "IS-IS Level-1 link-state database:\n"
                                       "a.00-00 116 0x00000005 0x4857 1781 0/0/0\n"
                                       "  IP Reachability: 10.1.0.0/16 (Metric: 63)\n"
                                       "  IP Reachability: 10.2.0.0/16 (Metric: 10)\n"
                                       "  IP Reachability: 10.3.0.0/16 (Metric: 10)\n"
                                       "  IP Reachability: 10.4.0.0/16 (Metric: 10)\n"
                                       "  IP Reachability: 10.5.0.0/16 (Metric: 10)\n"
                                       "a.00-01 116 0x00000005 0x4858 1781 0/0/0\n"
                                       "  Extended IP Reachability: 10.1.0.0/16 (Metric: 90) Down\n"
                                       "  Extended IP Reachability: 10.2.0.0/16 (Metric: 10)\n"
                                       "  Extended IP Reachability: 10.3.0.0/16 (Metric: 20) Down\n"
                                       "  Extended IP Reachability: 10.4.0.0/16 (Metric: 10) Down\n"
                                       "  Extended IP Reachability: 10.4.0.0/16 (Metric: 10)\n"
                                       "b.00-00 116 0x00000005 0x4859 1781 0/0/0\n"
                                       "  Extended IP Reachability: 10.5.0.0/16 (Metric: 10) Down\n"
                                       "3 LSPs\n");
    ASSERT_ENTRIES(describe_prefixes, lsp,
                   "128 10.1.0.0/16 63 down external?, 128 10.2.0.0/16 10 external?, "
                   "128 10.3.0.0/16 10 down? external?, 128 10.4.0.0/16 10 down? external?, "
                   "128 10.5.0.0/16 10 down? external?");
    ck_assert(has_note(&reading.assumptions, "wide copy"));
    reading_free(&reading);
}
END_TEST

START_TEST(frr_hides_the_bits_of_narrow_prefixes)
{
    struct reading reading = {0};
    const struct lsp *lsp =
        read_first(&reading, "frr",
                   "Area x:\n"
                   "IS-IS Level-1 link-state database:\n"
                   "a.00-00 * 116 0x00000005 0x4857 1781 0/0/0\n"
                   "  MT Router Info: ipv6-unicast Overload Attached\n"
                   "  IP Reachability: 10.1.0.0/16 (Metric: 10)\n"
                   "  IP Reachability: 10.2.0.0/16 (Metric: 74)\n"
                   "  MT IP Reachability: 10.3.0.0/16 (Metric: 1) Down ipv4-multicast\n"
                   "  MT IPv6 Reachability: 2001:db8::/32 (Metric: 2) Down External ipv6-unicast\n"
                   "  SRv6 Locator: fc00:1::/48 (Metric: 0) ipv6-unicast\n"
                   "a.5a-00 59 0x00000002 0xbfe6 (51) 0/0/0\n"
                   "    Generator: 0000.0000.0004\n");
    ASSERT_ENTRIES(describe_topologies, lsp, "2 attached overload");
    ASSERT_ENTRIES(describe_prefixes, lsp,
                   "128 10.1.0.0/16 10 down? external?, 130 10.2.0.0/16 10 down? external external? type2, "
                   "235/3 10.3.0.0/16 1 down, 237/2 2001:db8::/32 2 down external");
    lsp = reading.lsps.items[1];
    ck_assert(lsp->purged && node_pseudonode(lsp_node(lsp->id)) == 0x5A && lsp->purgers.items[0] == 4);
    reading_free(&reading);
}
END_TEST

START_TEST(quagga_prints_entries_as_cisco_does)
{
    struct reading reading = {0};
    const struct lsp *lsp = read_first(&reading, "frr",
                                       "IS-IS Level-2 link-state database:\n"
                                       "a.00-00 * 116 0x00000005 0x4857 1781 0/0/0\n"
                                       "  Metric      : 10       IS-Extended   : b.00\n"
                                       "  Metric      : 138      IPv4-Internal : 10.1.0.0 255.255.0.0\n"
                                       "  Metric      : 10       IPv4-Extended : 10.2.0.0/16\n");
    ASSERT_ENTRIES(describe_neighbors, lsp, "22 b.00 10");
    ASSERT_ENTRIES(describe_prefixes, lsp, "128 10.1.0.0/16 10 down, 135 10.2.0.0/16 10 down?");
    reading_free(&reading);
}
END_TEST

int main(void)
{
    const TTest *const tests[] = {
        ios_tells_narrow_by_the_mask,       xr_tells_narrow_by_the_keyword,
        sub_tlvs_go_to_their_own_entry,     nxos_continues_a_tlv_without_its_keyword,
        junos_detail_hides_flags_and_style, junos_tlvs_replace_the_summary,
        nokia_spreads_an_entry_over_lines,  huawei_marks_wide_and_down,
        arista_has_decimal_headers,         frr_hides_the_bits_of_narrow_prefixes,
        a_wide_copy_shows_the_down_bit,     quagga_prints_entries_as_cisco_does};
    return run_suite("text_vendors", tests, LENGTH(tests));
}
