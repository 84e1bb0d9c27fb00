class Old {}
export = Old;
