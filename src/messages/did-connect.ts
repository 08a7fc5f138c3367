export const didConnectCalls = {};
