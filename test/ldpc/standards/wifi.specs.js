export default [648, 1296, 1944].flatMap((n) =>
  ["1/2", "2/3", "3/4", "5/6"].map((rate) => ({ type: "wifiCode", n, rate })),
);
