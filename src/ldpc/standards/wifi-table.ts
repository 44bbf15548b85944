// The message part of the base matrices of IEEE Std 802.11-2020, Annex F.
// Each string is a layer. In it, a letter names a block column (a is 0) and the number after it is that block's shift.

export const WIFI_LENGTHS = [648, 1296, 1944] as const;
export const WIFI_RATES = ["1/2", "2/3", "3/4", "5/6"] as const;

export type WifiLength = (typeof WIFI_LENGTHS)[number];
export type WifiRate = (typeof WIFI_RATES)[number];

export const WIFI_LAYERS: Record<WifiLength, Record<WifiRate, readonly string[]>> = {
  648: {
    "1/2": [
      "a0 e0 f0 i0 l0",
      "a22 b0 e17 g0 h0 i12",
      "a6 c0 e10 i24 k0",
      "a2 d0 e20 i25 j0",
      "a23 e3 i0 k9 l11",
      "a24 c23 d1 e17 g3 i10",
      "a25 e8 i7 j18",
      "a13 b24 e0 g8 i6",
      "a7 b20 d16 e22 f10 i23",
      "a11 e19 i13 k3 l17",
      "a25 c8 e23 f18 h14 i9",
      "a3 e16 h2 i25 j5",
    ],
    "2/3": [
      "a25 b26 c14 e20 g2 i4 l8 n16 p18",
      "a10 b9 c15 d11 f0 h1 k18 m8 o10",
      "a16 b2 c20 d26 e21 g6 i1 j26 l7",
      "a10 b13 c5 d0 f3 h7 k26 n13 p16",
      "a23 b14 c24 e12 g19 i17 m20 o21",
      "a6 b22 c9 d20 f25 h17 j8 l14 n18",
      "a14 b23 c21 d11 e20 g24 i18 k19 p22",
      "a17 b11 c11 d20 f21 h26 j3 m18 o26",
    ],
    "3/4": [
      "a16 b17 c22 d24 e9 f3 g14 i4 j2 k7 m26 o2 q21",
      "a25 b12 c12 d3 e3 f26 g6 h21 j15 k22 m15 o4 r16",
      "a25 b18 c26 d16 e22 f23 g9 i0 k4 m4 o8 p23 q11",
      "a9 b7 c0 d1 e17 h7 i3 k3 l23 n16 q21",
      "a24 b5 c26 d7 e1 h15 i24 j15 l8 n13 p13 r11",
      "a2 b2 c19 d14 e24 f1 g15 h19 j21 l2 n24 p3 r2",
    ],
    "5/6": [
      "a17 b13 c8 d21 e9 f3 g18 h12 i10 j0 k4 l15 m19 n2 o5 p10 q26 r19 s13 t13",
      "a3 b12 c11 d14 e11 f25 g5 h18 i0 j9 k2 l26 m26 n10 o24 p7 q14 r20 s4 t2",
      "a22 b16 c4 d3 e10 f21 g12 h5 i21 j14 k19 l5 n8 o5 p18 q11 r5 s5 t15",
      "a7 b7 c14 d14 e4 f16 g16 h24 i24 j10 k1 l7 m15 n6 o10 p26 q8 r18 s21 t14",
    ],
  },
  1296: {
    "1/2": [
      "a40 e22 g49 h23 i43",
      "a50 b1 e48 f35 i13 k30",
      "a39 b50 e4 g2 l49",
      "a33 d38 e37 h4 i1",
      "a45 e0 f22 i20 j42",
      "a51 d48 e35 i44 k18",
      "a47 b11 f17 i51",
      "a5 c25 e6 g45 i13 j40",
      "a33 d34 e24 i23 l46",
      "a1 c27 e1 i38 k44",
      "b18 e23 h8 i0 j35",
      "a49 c17 e30 i34 l19",
    ],
    "2/3": [
      "a39 b31 c22 d43 f40 g4 i11 l50 p6",
      "a25 b52 c41 d2 e6 g14 i34 m24 o37",
      "a43 b31 c29 d0 e21 g28 j2 m7 o17",
      "a20 b33 c48 e4 f13 h26 k22 n46 o42",
      "a45 b7 c18 d51 e12 f25 j50 m5",
      "a35 b40 c32 d16 e5 h18 k43 l51 n32",
      "a9 b24 c13 d22 e28 h37 k25 n52 p13",
      "a32 b22 c4 d21 e16 i27 j28 l38 p8",
    ],
    "3/4": [
      "a39 b40 c51 d41 e3 f29 g8 h36 j14 l6 n33 p11 r4",
      "a48 b21 c47 d9 e48 f35 g51 i38 k28 m34 o50 q50",
      "a30 b39 c28 d42 e50 f39 g5 h17 j6 l18 n20 p15 r40",
      "a29 b0 c1 d43 e36 f30 g47 i49 k47 m3 o35 q34",
      "a1 b32 c11 d23 e10 f44 g12 h7 j48 l4 n9 p17 r16",
      "a13 b7 c15 d47 e23 f16 g47 i43 k29 m52 o2 q53",
    ],
    "5/6": [
      "a48 b29 c37 d52 e2 f16 g6 h14 i53 j31 k34 l5 m18 n42 o53 p31 q45 s46 t52",
      "a17 b4 c30 d7 e43 f11 g24 h6 i14 j21 k6 l39 m17 n40 o47 p7 q15 r41 s19",
      "a7 b2 c51 d31 e46 f23 g16 h11 i53 j40 k10 l7 m46 n53 o33 p35 r25 s35 t38",
      "a19 b48 c41 d1 e10 f7 g36 h47 i5 j29 k52 l52 m31 n10 o26 p6 q3 r2 t51",
    ],
  },
  1944: {
    "1/2": [
      "a57 e50 g11 i50 k79",
      "a3 c28 e0 i55 j7",
      "a30 e24 f37 i56 j14",
      "a62 b53 e53 h3 i35",
      "a40 d20 e66 h22 i28",
      "a0 e8 g42 i50 l8",
      "a69 b79 c79 g56 i52",
      "a65 e38 f57 i72 k27",
      "a64 e14 f52 i30 l32",
      "b45 d70 e0 i77 j9",
      "a2 b56 d57 e35 k12",
      "a24 c61 e60 h27 i51 l16",
    ],
    "2/3": [
      "a61 b75 c4 d63 e56 l8 n2 o17 p25",
      "a56 b74 c77 d20 h64 i24 j4 k67 m7",
      "a28 b21 c68 d10 e7 f14 g65 k23 o75",
      "a48 b38 c43 d78 e76 j5 k36 m15 n72",
      "a40 b2 c53 d25 f52 g62 i20 l44",
      "a69 b23 c64 d10 e22 g21 m68 n23 o29",
      "a12 b0 c68 d20 e55 f61 h40 l52 p44",
      "a58 b8 c34 d64 e78 h11 i78 j24 p58",
    ],
    "3/4": [
      "a48 b29 c28 d39 e9 f61 j63 k45 l80 p37 q32 r22",
      "a4 b49 c42 d48 e11 f30 j49 k17 l41 m37 n15 p54",
      "a35 b76 c78 d51 e37 f35 g21 i17 j64 n59 o7 r32",
      "a9 b65 c44 d9 e54 f56 g73 h34 i42 m35 q46 r39",
      "a3 b62 c7 d80 e68 f26 h80 i55 k36 m26 o9 q72",
      "a26 b75 c33 d21 e69 f59 g3 h38 l35 n62 o36 p26",
    ],
    "5/6": [
      "a13 b48 c80 d66 e4 f74 g7 h30 i76 j52 k37 l60 n49 o73 p31 q74 r73 s23",
      "a69 b63 c74 d56 e64 f77 g57 h65 i6 j16 k51 m64 o68 p9 q48 r62 s54 t27",
      "a51 b15 c0 d80 e24 f25 g42 h54 i44 j71 k71 l9 m67 n35 p58 r29 t53",
      "a16 b29 c36 d41 e44 f56 g59 h37 i50 j24 l65 m4 n65 o52 q4 s73 t52",
    ],
  },
};
