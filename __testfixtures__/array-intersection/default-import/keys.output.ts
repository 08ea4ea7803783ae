type Keys = string[] & number[];
export default Keys;
